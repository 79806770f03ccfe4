package dev.crossview.report;

import static java.util.Objects.requireNonNull;

import dev.crossview.analysis.Agreement;
import dev.crossview.analysis.Estimate;
import dev.crossview.analysis.Result;
import dev.crossview.inference.agreement.Interval;
import dev.crossview.view.Network;
import dev.crossview.view.Phrases;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The agreements on a report's page: how strong each is, and where it lies. */
final class AgreementHtml {
    private static final int OPEN_ROWS = 12;
    private static final int MAX_ROWS = 1_000;
    private static final int MEMBERS = 3;

    private final Result result;
    private final AgreementText text;
    private final @Nullable NodeTable nodes;

    AgreementHtml(Result result, List<Verdict> verdicts, @Nullable NodeTable nodes) {
        this.result = result;
        this.nodes = nodes;
        text = new AgreementText(result, verdicts);
    }

    Markup headline() {
        Estimate first = result.agreements().get(0).leading();
        Markup page = result.agreements().size() > 1
                ? Markup.of(
                        "<h1>How strongly %s views agree</h1>\n<p>%s</p>\n",
                        result.views().size(), text.sentence())
                : Markup.of(
                        "<h1>%s.</h1>\n<p>%s</p>\n",
                        text.claim(), Objects.requireNonNullElse(first.reason(), "That is " + text.basis() + "."));
        text.notes().forEach(note -> page.add("<p class='muted'>%s</p>\n", note));
        if (result.agreements().size() > 1) {
            page.append(intervals(
                    "Pair",
                    text.ranked().stream()
                            .map(pair -> Map.entry(AgreementText.pairName(pair.views()), pair.leading()))
                            .toList()));
        }
        if (!text.differences().isEmpty()) {
            page.add(
                    "<h2>Differences</h2>\n<p class='muted'>Each interval stands alone, so of many differences one in twenty excludes 0 by chance.</p>\n%s",
                    intervals(
                            "Pairs",
                            text.differences().stream()
                                    .map(two -> Map.entry(AgreementText.name(two), two.estimate()))
                                    .toList()));
        }
        return page;
    }

    /** A table with each interval drawn on one scale. */
    private static Markup intervals(String heading, List<Map.Entry<String, Estimate>> estimates) {
        List<Interval> found = estimates.stream()
                .flatMap(entry -> entry.getValue().interval().stream())
                .toList();
        double least =
                Math.min(0, found.stream().mapToDouble(Interval::lower).min().orElse(0));
        double range =
                Math.max(0, found.stream().mapToDouble(Interval::upper).max().orElse(1)) - least;
        DoubleUnaryOperator percent = value -> 100 * (value - least) / range;
        List<List<Object>> rows = new ArrayList<>();
        for (Map.Entry<String, Estimate> entry : estimates) {
            Estimate estimate = entry.getValue();
            rows.add(List.of(
                    entry.getKey(),
                    Formats.value(estimate),
                    Formats.bounds(estimate),
                    estimate.interval()
                            .map(interval -> Markup.of(
                                    "<span class='interval' style='--zero:%.1f%%;--from:%.1f%%;--at:%.1f%%;--to:%.1f%%'><i></i></span>",
                                    percent.applyAsDouble(0),
                                    percent.applyAsDouble(interval.lower()),
                                    percent.applyAsDouble(interval.value()),
                                    percent.applyAsDouble(interval.upper())))
                            .orElseGet(() ->
                                    Markup.of("<span class='muted'>%s</span>", requireNonNull(estimate.reason())))));
        }
        return folded(List.of(heading, "Estimate", "95% interval", ""), 1, 3, rows);
    }

    /** Shows the first rows, and says what it leaves out. */
    private static Markup folded(List<String> headings, int firstNumber, int endOfNumbers, List<List<Object>> rows) {
        int open = Math.min(OPEN_ROWS, rows.size());
        int shown = Math.min(MAX_ROWS, rows.size());
        Markup table = Markup.wideTable(headings, firstNumber, endOfNumbers, rows.subList(0, open));
        return open == shown
                ? table
                : table.add(
                        "<details><summary>%s</summary>\n%s%s</details>\n",
                        Phrases.count(shown - open, "more row"),
                        Markup.wideTable(headings, firstNumber, endOfNumbers, rows.subList(open, shown)),
                        shown == rows.size()
                                ? new Markup()
                                : Markup.of("<p class='muted'>The result's JSON has all %,d.</p>", rows.size()));
    }

    Markup places() {
        Markup page = new Markup();
        for (Agreement pair : text.ranked()) {
            if (!pair.parts().isEmpty()) {
                Markup flow = nodes == null
                        ? new Markup()
                        : new FlowChart(
                                        nodes.layer(pair.views().get(0)),
                                        nodes.layer(pair.views().get(1)))
                                .figure();
                page.add(
                        "<h2>Where %s agree</h2>\n<div class='split uneven'><div><p>%s.</p>%s<p class='muted'>The shares of one view's communities sum to the whole agreement."
                                + " A small p-value says that the other view keeps a community's nodes closer than it keeps random nodes of the same degrees.</p></div>\n%s</div>\n",
                        Formats.list(pair.views()), AgreementText.partsFound(pair), parts(pair), flow);
            }
        }
        return page;
    }

    private Markup parts(Agreement pair) {
        Map<String, Map<String, List<String>>> members = new HashMap<>();
        List<List<Object>> rows = new ArrayList<>();
        for (Agreement.Part part : AgreementText.rankedParts(pair)) {
            List<Object> row = new ArrayList<>(AgreementText.row(part));
            if (nodes != null) {
                row.add(Markup.ids(
                        members.computeIfAbsent(part.view(), view -> leaders(requireNonNull(nodes), view))
                                .getOrDefault(part.name(), List.of()),
                        0));
            }
            rows.add(row);
        }
        return folded(
                Stream.concat(
                                AgreementText.PART_HEADINGS.stream(),
                                Stream.ofNullable(nodes).map(table -> "For example"))
                        .toList(),
                2,
                5,
                rows);
    }

    /** The best-connected few of each community, by its name. */
    private static Map<String, List<String>> leaders(NodeTable table, String view) {
        NodeTable.Layer layer = table.layer(view);
        Network links = layer.links();
        Map<String, List<String>> leaders = new HashMap<>();
        IntStream.range(0, table.nodes().size())
                .boxed()
                .sorted(Comparator.comparingInt(node -> links == null ? 0 : -links.degree(node)))
                .forEach(node -> {
                    List<String> some =
                            leaders.computeIfAbsent(layer.communities().nameAt(node), name -> new ArrayList<>());
                    if (some.size() < MEMBERS) {
                        some.add(table.nodes().get(node));
                    }
                });
        return leaders;
    }
}
