package dev.crossview.report;

import static java.util.Objects.requireNonNull;

import dev.crossview.analysis.Result;
import dev.crossview.analysis.TestResult;
import dev.crossview.analysis.ViewSummary;
import dev.crossview.inference.Method;
import dev.crossview.inference.Overlap;
import dev.crossview.view.Phrases;
import dev.crossview.view.ViewKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the adaptive test found: the evidence at each scale, and the communities that overlap most. */
final class ScalesOutput implements MethodOutput {
    @Override
    public List<String> methods(Result result) {
        List<String> sentences = new ArrayList<>();
        if (result.views().stream().anyMatch(view -> view.kind() == ViewKind.MEMBERSHIPS)) {
            sentences.add("In the adaptive test, given communities took the place of models and partitions.");
        }
        if (result.tests().stream().anyMatch(test -> test.method() != Method.ADAPTIVE)
                && result.views().stream().anyMatch(view -> view.kind() == ViewKind.NETWORK)) {
            sentences.add("The adaptive test fitted block models of its own, by " + MethodsText.REFINED_OR_PAPER + ".");
        }
        if (result.tests().stream().anyMatch(test -> !test.scales().isEmpty())) {
            sentences.add("The p-values of single scales were adjusted over all scales by Westfall and Young's"
                    + " single-step method. The adaptive test's effect size is the adjusted mutual information at the"
                    + " scale with most evidence.");
        }
        return sentences;
    }

    /** Its fits do not record whether belief propagation failed. Only one that is no model lacks a likelihood. */
    @Override
    public Optional<String> ownFit(ViewSummary view, MethodsText text) {
        return Optional.of(
                view.kind() != ViewKind.MEMBERSHIPS && view.logLikelihood() == null
                        ? "the largest of a Leiden partition, with all other nodes as one, since no model could be fitted"
                        : text.fit(view, MethodsText.REFINED_OR_PAPER));
    }

    @Override
    public List<String> text(Verdict verdict) {
        if (verdict.test().scales().isEmpty()) {
            return List.of();
        }
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("scale", "community size", "score", "effect size", "adjusted p"));
        for (TestResult.Scale scale : verdict.test().scales()) {
            rows.add(List.of(
                    scale.name(),
                    Formats.sizes(scale.communitySizes()),
                    Formats.decimals(scale.score(), 1),
                    Formats.decimals(scale.effectSize(), 3),
                    Formats.pValue(scale.pValue())));
        }
        List<String> lines = TextReport.block(List.of(), rows, caveat(verdict));
        List<Overlap> overlaps = overlaps(verdict);
        if (!overlaps.isEmpty()) {
            List<List<?>> table = new ArrayList<>(List.of(List.of("sizes", "in both", "expected", "members")));
            overlaps.stream()
                    .limit(TextReport.ROWS)
                    .forEach(overlap -> table.add(row(verdict, overlap, someMembers(overlap))));
            String title = "  Communities that overlap most at the scale '"
                    + overlaps.get(0).scale() + "' (a description, not a test)";
            lines.addAll(TextReport.block(List.of(title), table, Optional.empty()));
        }
        return lines;
    }

    @Override
    public Markup tiles(Verdict verdict) {
        if (verdict.test().scales().isEmpty() || !verdict.associated()) {
            return new Markup();
        }
        TestResult.Scale scale = strongest(verdict.test());
        return Markup.tile(
                "Strongest scale",
                scale.name(),
                "communities of about " + Formats.sizes(scale.communitySizes()) + " nodes");
    }

    @Override
    public Optional<Markup> html(Verdict verdict, Markup histogram) {
        TestResult test = verdict.test();
        if (test.scales().isEmpty()) {
            return Optional.empty();
        }
        double longest = Math.max(4, strongest(test).score());
        List<List<Object>> rows = test.scales().stream()
                .map(scale -> List.<Object>of(
                        scale.name(),
                        Formats.sizes(scale.communitySizes()),
                        Formats.decimals(scale.effectSize(), 3),
                        Formats.pValue(scale.pValue()),
                        Markup.of(
                                "<span class='score%s'><i style='width:%.1f%%'></i>%s</span>",
                                verdict.finds(scale.pValue()) ? " marked" : "",
                                70 * Math.max(0, scale.score()) / longest,
                                Formats.decimals(scale.score(), 1))))
                .toList();
        Markup html = Markup.of(
                "<div class='split uneven'><div><h3>Evidence at each scale</h3>%s%s<p class='muted'>The size is that of a"
                        + " typical node's community in %s. The score is in standard deviations above chance. The"
                        + " p-values are adjusted over the scales, which are not independent: an association shows at"
                        + " several.</p></div>\n%s</div>\n",
                Markup.table(List.of("Scale", "Size", "Effect", "p", "Score"), 1, 4, rows),
                caveat(verdict).map(text -> Markup.of("<p>%s</p>", text)).orElseGet(Markup::new),
                Formats.list(test.views()),
                histogram);
        List<List<Object>> overlaps = overlaps(verdict).stream()
                .map(overlap -> row(verdict, overlap, Markup.ids(overlap.members(), overlap.nodes())))
                .toList();
        if (!overlaps.isEmpty()) {
            html.add(
                    "<div><h3>Communities that both views see, at the scale “%s”</h3>%s<p class='muted'>The list stops at the %d pairs"
                            + " that overlap most, in one partition of each view. They show where to look; they are"
                            + " no test of a pair or a node, and another seed draws their borders a little"
                            + " differently.</p></div>\n",
                    test.overlaps().get(0).scale(),
                    Markup.table(List.of("Sizes", "In both", "Expected", "Members of both"), 1, 3, overlaps),
                    overlaps.size());
        }
        return Optional.of(html);
    }

    private static TestResult.Scale strongest(TestResult test) {
        return Collections.max(test.scales(), Comparator.comparingDouble(TestResult.Scale::score));
    }

    private static Optional<String> caveat(Verdict verdict) {
        return verdict.caveat("scale", verdict.test().scales().stream().mapToDouble(TestResult.Scale::pValue));
    }

    /** Even independent views have pairs that overlap most, so they are shown only where the test is significant. */
    private static List<Overlap> overlaps(Verdict verdict) {
        return verdict.associated() ? verdict.test().overlaps() : List.of();
    }

    /** The size of each of the two communities, after its label if it has one. */
    private static String sizes(Verdict verdict, Overlap overlap) {
        NodeTable nodes = verdict.nodes();
        return IntStream.range(0, 2)
                .mapToObj(side -> {
                    String view = verdict.test().views().get(side);
                    String size = Formats.decimals(overlap.sizes().get(side), 0);
                    int member = nodes == null || verdict.result().view(view).kind() != ViewKind.MEMBERSHIPS
                            ? -1
                            : nodes.nodes().indexOf(overlap.members().get(0));
                    return member < 0
                            ? size
                            : Phrases.printable(requireNonNull(nodes)
                                            .layer(view)
                                            .communities()
                                            .nameAt(member)) + " (" + size + ")";
                })
                .collect(Collectors.joining(" × "));
    }

    private static List<Object> row(Verdict verdict, Overlap overlap, Object members) {
        return List.of(
                sizes(verdict, overlap),
                Formats.decimals(overlap.nodes(), 0),
                Formats.nodes(overlap.expected()),
                members);
    }

    private static String someMembers(Overlap overlap) {
        return overlap.members().stream()
                .limit(TextReport.ROWS)
                .map(Phrases::printable)
                .collect(Collectors.joining(", ", "", overlap.nodes() > TextReport.ROWS ? ", ..." : ""));
    }
}
