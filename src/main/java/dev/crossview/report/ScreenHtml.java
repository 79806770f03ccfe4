package dev.crossview.report;

import dev.crossview.analysis.method.MethodDefinition;
import dev.crossview.screen.PairResult;
import dev.crossview.screen.ScreenResult;
import dev.crossview.screen.ScreenedView;
import dev.crossview.screen.SkippedPair;
import dev.crossview.view.Phrases;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A screen as one web page that needs no network. It is a function of the result alone. */
public final class ScreenHtml {
    private static final int OPEN_GROUPS = 8;
    private static final String STYLE = Html.resource("screen.css");

    /** Tens of thousands of cells and rows are too many for a document, so a script draws those that are looked at. */
    static final String SCRIPT = Html.resource("screen-map.js") + Html.resource("screen-table.js");

    private final ScreenResult result;
    private final ScreenPairs pairs;
    private final long related;
    private final String held;

    private ScreenHtml(ScreenResult result) {
        this.result = result;
        pairs = new ScreenPairs(result);
        held = Formats.heldFixed(result);
        related = result.tests().stream().filter(PairResult::related).count();
    }

    /** The whole document. */
    public static String render(ScreenResult result) {
        ScreenHtml screen = new ScreenHtml(result);
        Markup page = screen.verdict()
                .append(screen.pairs.heatMap())
                .append(screen.groups())
                .append(screen.pairs.table())
                .append(screen.skipped())
                .append(HtmlReport.warnings(result.warnings()))
                .append(screen.views())
                .append(screen.methods());
        Markup script = result.tests().isEmpty() ? new Markup() : Markup.script(SCRIPT);
        return Html.page(
                "Screen of " + Phrases.count(result.views().size(), "view") + " · Crossview",
                "<style>\n" + STYLE + "</style>\n" + page + script);
    }

    private Markup verdict() {
        Markup page = Markup.of("<p class='brand'>Crossview screen</p>\n");
        String tested = Phrases.count(result.tests().size(), "tested pair");
        if (result.tests().isEmpty()) {
            page.add("<h1><b>No pair could be tested</b></h1>\n");
        } else if (related == 0) {
            page.add("<h1>Among %s, <b>none was found to be related</b>%s</h1>\n", tested, held);
        } else {
            page.add(
                    "<h1><b>%,d</b> of %s %s <b>related</b>%s</h1>\n",
                    related, tested, related == 1 ? "is" : "are", held);
        }
        page.add(
                "<p>%s, each pair on the nodes that the two share, at a false discovery rate of %s.",
                result.against() == null
                        ? Phrases.count(result.views().size(), "view")
                        : "'" + result.against() + "' against "
                                + Phrases.count(result.views().size() - 1, "other view"),
                Formats.significant(result.fdr(), 6));
        if (!result.skipped().isEmpty()) {
            page.add(
                    " <a href='#skipped'>%s</a> could not be tested.",
                    Phrases.count(result.skipped().size(), "pair"));
        }
        return page.add("</p>\n").append(HtmlReport.caution(result.warnings()));
    }

    private Markup groups() {
        if (result.groups().isEmpty()) {
            return new Markup();
        }
        List<List<Object>> rows = new ArrayList<>();
        for (List<String> group : result.groups()) {
            rows.add(List.of(
                    Markup.of("<span class='group'>%d</span>", rows.size() + 1),
                    group.size(),
                    Markup.ids(group, group.size())));
        }
        List<String> headings = List.of("Group", "Views", "Members");
        int open = Math.min(OPEN_GROUPS, rows.size());
        Markup section = Markup.of(
                "<h2>Groups</h2>\n<p class='muted'>Views that are related mostly to each other. The groups summarise the"
                        + " pairs, and have no test of their own.</p>\n%s",
                Markup.table(headings, 1, 2, rows.subList(0, open)));
        return open == rows.size()
                ? section
                : section.add(
                        "<details><summary>%s</summary>\n%s</details>\n",
                        Phrases.count(rows.size() - open, "more group"),
                        Markup.table(headings, 1, 2, rows.subList(open, rows.size())));
    }

    private Markup skipped() {
        List<List<Object>> rows = new ArrayList<>();
        result.skipped().stream()
                .collect(Collectors.groupingBy(SkippedPair::code, TreeMap::new, Collectors.toList()))
                .forEach((code, same) -> rows.add(List.of(
                        Markup.of("<code>%s</code>", code),
                        Formats.decimals(same.size(), 0),
                        String.join(" × ", same.get(0).views()) + ": "
                                + same.get(0).reason())));
        return rows.isEmpty()
                ? new Markup()
                : Markup.of(
                        "<h2 id='skipped'>Pairs that were not tested</h2>\n%s",
                        Markup.table(List.of("Reason", "Pairs", "For example"), 1, 2, rows));
    }

    private Markup views() {
        List<List<Object>> rows = new ArrayList<>();
        for (ScreenedView view : result.views()) {
            Integer edges = view.edges();
            Warning failure = view.failure();
            rows.add(List.of(
                    Markup.of("<bdi>%s</bdi>", view.name()),
                    Formats.decimals(view.nodes(), 0),
                    edges == null ? "" : Formats.decimals(edges, 0),
                    Objects.toString(view.k(), ""),
                    failure != null
                            ? failure.message()
                            : result.reproducibility().isEmpty()
                                    ? ""
                                    : result.reproducibility().get(rows.size()).statement()));
        }
        return Markup.of(
                "<h2>Views</h2>\n<details><summary>The size and fit of each</summary>\n%s</details>\n",
                Markup.table(List.of("View", "Nodes", "Edges", "K", "Note"), 1, 4, rows));
    }

    private Markup methods() {
        long permutations =
                result.tests().stream().mapToLong(PairResult::permutations).sum();
        return Markup.of(
                "<h2>Methods</h2>\n<p>Each view was fitted once, on all its nodes. Each pair was tested with %s%s. A pair"
                        + " was permuted until ten permutations were as extreme as the data, or until Benjamini and"
                        + " Hochberg's procedure rejected it: %s in all.%s Crossview %s was used, with <code>%s</code>.</p>\n",
                MethodDefinition.of(result.method()).citation(),
                held,
                Phrases.count(permutations, "permutation"),
                result.reproducibility().isEmpty() ? "" : " " + AgreementText.methods(),
                result.provenance().version(),
                result.provenance().options().entrySet().stream()
                        .filter(option -> !option.getKey().contains("."))
                        .map(option -> option.getKey() + "=" + option.getValue())
                        .collect(Collectors.joining(" ")));
    }
}
