package dev.crossview.report;

import dev.crossview.screen.PairResult;
import dev.crossview.screen.ScreenResult;
import dev.crossview.screen.SkippedPair;
import dev.crossview.view.Phrases;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A screen for a terminal, short enough to see at once. Its warnings are left to the caller. */
public final class ScreenText {
    private static final int PAIRS_SHOWN = 10;
    private static final int GROUPS_SHOWN = 6;
    private static final int NAME_WIDTH = 28;
    private static final int LINE_WIDTH = 100;

    private ScreenText() {}

    /** The summary that the command line prints. */
    public static String render(ScreenResult result) {
        List<PairResult> related = result.related();
        List<String> lines = new ArrayList<>(heading(result, related.size()));
        long without = result.reproducibility().stream()
                .filter(view -> !view.reproduces())
                .count();
        if (without > 0) {
            lines.add("The communities of " + Phrases.count(without, "view")
                    + " do not reproduce, so their pairs have no agreement.");
        }
        if (!related.isEmpty()) {
            lines.add("");
            lines.addAll(strongest(related));
        }
        if (!result.groups().isEmpty()) {
            lines.add("");
            lines.addAll(groups(result.groups()));
        }
        return String.join("\n", lines) + "\n";
    }

    private static List<String> heading(ScreenResult result, int related) {
        String counts = Phrases.count(result.views().size(), "view")
                + (result.against() == null ? "" : ", against " + Phrases.quote(result.against()))
                + ": " + Phrases.count(result.tests().size(), "pair") + " tested"
                + skipped(result.skipped());
        if (result.tests().isEmpty()) {
            return List.of(counts);
        }
        long permutations =
                result.tests().stream().mapToLong(PairResult::permutations).sum();
        return List.of(
                counts,
                Formats.method(result.method()) + ", " + Phrases.count(permutations, "permutation") + " in all",
                (related == 0
                                ? "No pair was found to be"
                                : Phrases.count(related, "pair") + (related == 1 ? " is" : " are"))
                        + " related at a false discovery rate of " + Formats.significant(result.fdr(), 6)
                        + Formats.heldFixed(result) + ".");
    }

    private static String skipped(List<SkippedPair> skipped) {
        Map<String, Long> byCode =
                skipped.stream().collect(Collectors.groupingBy(SkippedPair::code, TreeMap::new, Collectors.counting()));
        return skipped.isEmpty()
                ? ""
                : byCode.entrySet().stream()
                        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                        .map(reason -> (byCode.size() == 1
                                        ? ""
                                        : Formats.decimals(reason.getValue().doubleValue(), 0) + " ")
                                + reason.getKey())
                        .collect(Collectors.joining(
                                ", ", ", " + Formats.decimals(skipped.size(), 0) + " skipped (", ")"));
    }

    private static List<String> strongest(List<PairResult> related) {
        List<List<String>> rows = new ArrayList<>();
        boolean agreement = related.get(0).leading() != null;
        rows.add(List.of(
                "Strongest pairs",
                "",
                "nodes",
                agreement ? "agreement" : "effect",
                agreement ? "95% interval" : "at least",
                "adjusted p"));
        for (PairResult pair : related.subList(0, Math.min(PAIRS_SHOWN, related.size()))) {
            rows.add(List.of(
                    name(pair.views().get(0)),
                    name(pair.views().get(1)),
                    Formats.decimals(pair.nodes(), 0),
                    ScreenPairs.strength(pair).get(0),
                    ScreenPairs.strength(pair).get(1),
                    (pair.isBound() ? "≤ " : "") + Formats.significant(pair.adjustedPValue(), 2)));
        }
        return TextReport.aligned(rows);
    }

    private static List<String> groups(List<List<String>> groups) {
        List<String> lines = new ArrayList<>(List.of(Phrases.count(groups.size(), "group") + " of related views"
                + (groups.size() > GROUPS_SHOWN ? "; the largest:" : ":")));
        for (List<String> group : groups.subList(0, Math.min(GROUPS_SHOWN, groups.size()))) {
            StringBuilder line = new StringBuilder(String.format(Locale.ROOT, "%5d  ", group.size()));
            int shown = 0;
            for (;
                    shown < group.size()
                            && line.length() + name(group.get(shown)).length() < LINE_WIDTH - 5;
                    shown++) {
                line.append(shown == 0 ? "" : ", ").append(name(group.get(shown)));
            }
            lines.add(line + (shown < group.size() ? ", …" : ""));
        }
        return lines;
    }

    private static String name(String view) {
        return Formats.shortened(Phrases.printable(view), NAME_WIDTH);
    }
}
