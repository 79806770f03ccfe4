package dev.crossview.report;

import dev.crossview.analysis.TestResult;
import dev.crossview.inference.Overlap;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** What the adaptive test found: the evidence at each scale, and the communities that overlap most. */
final class ScaleSection {
    private static final String OVERLAPS_CAVEAT =
            "These pairs were picked for their overlap, from one partition of each view. They show where to look; they"
                    + " are no test of a pair or a node, and another seed draws their borders a little differently.";

    private final TestResult test;

    ScaleSection(TestResult test) {
        this.test = test;
    }

    /** The scale with most evidence. */
    static TestResult.Scale strongest(TestResult test) {
        return Collections.max(test.scales(), Comparator.comparingDouble(TestResult.Scale::score));
    }

    static String sizes(List<Integer> sizes) {
        return sizes.stream().map(size -> Formats.decimals(size, 0)).collect(Collectors.joining(" × "));
    }

    Markup scales() {
        double longest = Math.max(4, strongest(test).score());
        List<List<Object>> rows = test.scales().stream()
                .map(scale -> List.<Object>of(
                        scale.name(),
                        sizes(scale.communitySizes()),
                        Formats.decimals(scale.effectSize(), 3),
                        Formats.pValue(scale.pValue()),
                        Markup.of(
                                "<span class='score%s'><i style='width:%.1f%%'></i>%s</span>",
                                scale.pValue() <= Formats.LEVEL ? " marked" : "",
                                70 * Math.max(0, scale.score()) / longest,
                                Formats.decimals(scale.score(), 1))))
                .toList();
        return Markup.of(
                "<div><h3>Evidence at each scale</h3>%s<p class='muted'>The size is that of a typical node's community"
                        + " in %s. The score is in standard deviations above chance. The p-values are adjusted over"
                        + " the scales, which are not independent: an association shows at several.</p></div>\n",
                Markup.table(List.of("Scale", "Size", "Effect", "p", "Score"), 1, 4, rows), Formats.list(test.views()));
    }

    /** Even independent views have pairs that overlap most, so they are shown only where the test is significant. */
    Markup overlaps() {
        if (test.overlaps().isEmpty() || !Formats.isSignificant(test)) {
            return new Markup();
        }
        List<List<Object>> rows = test.overlaps().stream()
                .map(overlap -> List.<Object>of(
                        sizes(overlap.sizes()),
                        Formats.decimals(overlap.nodes(), 0),
                        Formats.nodes(overlap.expected()),
                        members(overlap)))
                .toList();
        return Markup.of(
                "<div class='more'><h3>Communities that both views see, at the scale “%s”</h3>%s<p class='muted'>%s</p>"
                        + "</div>\n",
                test.overlaps().get(0).scale(),
                Markup.table(List.of("Sizes", "In both", "Expected", "Members of both"), 0, 3, rows),
                OVERLAPS_CAVEAT);
    }

    private static Markup members(Overlap overlap) {
        Markup members = new Markup();
        overlap.members().forEach(id -> members.add("<bdi>%s</bdi> ", id));
        int more = overlap.nodes() - overlap.members().size();
        return Markup.of(
                "<div class='ids'>%s%s</div>",
                members, more > 0 ? Markup.of("<span class='muted'>and %,d more</span>", more) : new Markup());
    }
}
