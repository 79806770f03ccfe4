package dev.crossview.report;

import dev.crossview.analysis.Agreement;
import dev.crossview.analysis.Estimate;
import dev.crossview.analysis.Result;
import dev.crossview.view.Phrases;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The agreements of a result in words, which lead every report that has some. */
final class AgreementText {
    static final String SCALE = "on a scale where 0 is chance and 1 is the same communities";
    static final List<String> PART_HEADINGS = List.of("View", "Community", "Nodes", "Share", "Adjusted p");

    private static final int MAX_ROWS = 10;

    private final Result result;
    private final List<Verdict> verdicts;

    /** The verdicts are the leading one of each set of tested views. */
    AgreementText(Result result, List<Verdict> verdicts) {
        this.result = result;
        this.verdicts = verdicts;
    }

    /** From the strongest down, and then those with no estimate. */
    List<Agreement> ranked() {
        return result.agreements().stream()
                .sorted(Comparator.comparingDouble(
                        pair -> -Objects.requireNonNullElse(pair.leading().value(), Double.NEGATIVE_INFINITY)))
                .toList();
    }

    /** The finding, with no full stop. */
    String claim() {
        List<Agreement> estimated =
                ranked().stream().filter(pair -> pair.leading().value() != null).toList();
        if (estimated.isEmpty()) {
            Agreement first = result.agreements().get(0);
            return (result.agreements().size() == 1
                            ? "The agreement of " + names(first) + " cannot be estimated"
                            : "No pair's agreement can be estimated")
                    + (first.beyond() == null ? "" : " within the strata");
        }
        Agreement best = estimated.get(0);
        Agreement worst = estimated.get(estimated.size() - 1);
        String communities =
                (best.beyond() == null ? "The" : "Within the strata, the") + " communities of " + names(best);
        if (!best.leading().isAboveZero()
                && estimated.stream().noneMatch(pair -> pair.leading().isAboveZero())) {
            return (estimated.size() == 1
                            ? communities
                                    + (best.leading().interval().orElseThrow().upper() < 0
                                            ? " agree less than by chance: "
                                            : " show no clear agreement: ")
                            : "No pair shows a clear agreement. " + communities + " come nearest, at ")
                    + Formats.estimate(best.leading());
        }
        return estimated.size() == 1
                ? communities + " agree at " + Formats.estimate(best.leading())
                : communities + " have the highest agreement, " + Formats.estimate(best.leading()) + ", and those of "
                        + names(worst) + " the lowest, " + Formats.estimate(worst.leading());
    }

    /** The claim, and what a reader of a paper needs with it. */
    String sentence() {
        Agreement first = ranked().get(0);
        if (first.leading().value() == null) {
            return claim() + ". " + (result.agreements().size() == 1 ? "" : "Of " + names(first) + ": ")
                    + first.leading().reason();
        }
        return claim() + ", " + basis() + ".";
    }

    /** The scale, the nodes, and for one pair its test. */
    String basis() {
        String nodes = Phrases.count(result.nodes(), "shared node");
        if (result.agreements().size() > 1) {
            return SCALE + " (" + nodes + ")";
        }
        int used = result.agreements().get(0).nodes();
        Verdict verdict = verdicts.get(0);
        return SCALE + " ("
                + (used < result.nodes() ? "the " + Formats.decimals(used, 0) + " better connected of " : "") + nodes
                + (verdict.withheld() != null
                        ? ""
                        : "; permutation test, p = "
                                + Formats.pValue(verdict.test().pValue()))
                + ")";
    }

    /** What else to know before the figures: a sentence each. */
    List<String> notes() {
        List<String> notes = new ArrayList<>();
        Agreement only = result.agreements().get(0);
        if (result.agreements().size() == 1
                && only.beyond() != null
                && only.estimate().value() != null) {
            notes.add("Across the strata they agree at " + Formats.estimate(only.estimate()) + ".");
        }
        if (result.agreements().size() == 1
                && only.leading().value() != null
                && verdicts.get(0).withheld() == null
                && verdicts.get(0).associated() != only.leading().isAboveZero()) {
            notes.add(
                    verdicts.get(0).associated()
                            ? "The test finds an association all the same. It looks at more than these communities, and needs no estimate of their strength."
                            : "The test finds no evidence, though. It uses other fits, so take the agreement as borderline.");
        }
        long missing = result.agreements().stream()
                .filter(pair -> pair.leading().value() == null)
                .count();
        if (missing > 0 && missing < result.agreements().size()) {
            notes.add("For " + Phrases.count(missing, "pair") + " there is no estimate.");
        }
        if (!differences().isEmpty()
                && differences().stream()
                        .allMatch(two -> two.estimate()
                                .interval()
                                .filter(found -> found.lower() <= 0 && found.upper() >= 0)
                                .isPresent())) {
            notes.add("No difference between pairs that share a view is clear: every interval includes 0.");
        }
        List<Agreement.Reproducibility> views = result.reproducibility();
        views.stream()
                .filter(view -> views.size() <= MAX_ROWS || !view.reproduces())
                .limit(MAX_ROWS)
                .forEach(view -> notes.add(view.statement()));
        return notes;
    }

    List<String> lines() {
        List<String> lines = new ArrayList<>(List.of(sentence(), ""));
        lines.addAll(notes());
        if (result.agreements().size() == 1) {
            lines.addAll(parts(result.agreements().get(0)));
        } else {
            lines.addAll(table(
                    "Agreement of each pair",
                    ranked().stream()
                            .map(pair -> row(pairName(pair.views()), pair.leading()))
                            .toList()));
            lines.addAll(table(
                    "Differences between pairs that share a view, the clearest first",
                    differences().stream()
                            .map(two -> row(name(two), two.estimate()))
                            .toList()));
        }
        lines.add("");
        return lines;
    }

    /** Those that have an estimate, with the interval that is furthest from 0 first. */
    List<Agreement.Difference> differences() {
        return result.differences().stream()
                .filter(two -> two.estimate().value() != null)
                .sorted(Comparator.comparingDouble(two -> two.estimate()
                        .interval()
                        .map(found -> Math.min(-found.lower(), found.upper()))
                        .orElseThrow()))
                .toList();
    }

    /** Those that are findings first, each from the largest share down. */
    static List<Agreement.Part> rankedParts(Agreement pair) {
        return pair.parts().stream()
                .sorted(Comparator.comparing((Agreement.Part part) -> !isFound(part))
                        .thenComparingDouble(part -> -Objects.requireNonNullElse(part.share(), 0.0))
                        .thenComparingDouble(Agreement.Part::pValue))
                .toList();
    }

    static boolean isFound(Agreement.Part part) {
        return part.adjustedPValue() <= Formats.LEVEL;
    }

    static String partsFound(Agreement pair) {
        long found = pair.parts().stream().filter(AgreementText::isFound).count();
        return (found == 0 ? "None" : Formats.decimals((double) found, 0)) + " of the "
                + Formats.decimals(pair.parts().size(), 0) + " communities " + (found > 1 ? "hold" : "holds")
                + " together in the other view, at a false discovery rate of " + Formats.LEVEL;
    }

    static List<String> row(Agreement.Part part) {
        return List.of(
                Phrases.printable(part.view()),
                Phrases.printable(part.name()),
                Formats.decimals(part.nodes(), 0),
                part.share() == null ? "" : Formats.decimals(100 * part.share(), 1) + "%",
                Formats.smallPValue(part.adjustedPValue()));
    }

    private static List<String> parts(Agreement pair) {
        List<List<String>> rows = rankedParts(pair).stream()
                .filter(AgreementText::isFound)
                .map(AgreementText::row)
                .toList();
        return rows.isEmpty()
                ? List.of()
                : table(
                        partsFound(pair),
                        PART_HEADINGS.stream()
                                .map(heading -> heading.toLowerCase(Locale.ROOT))
                                .toList(),
                        rows);
    }

    private static List<String> table(String title, List<List<String>> rows) {
        return rows.isEmpty() ? List.of() : table(title, List.of("views", "estimate", "95% interval"), rows);
    }

    private static List<String> table(String title, List<String> headings, List<List<String>> rows) {
        return TextReport.block(
                List.of(title),
                Stream.concat(Stream.of(headings), rows.stream().limit(MAX_ROWS))
                        .toList(),
                Optional.of("and " + Formats.decimals(rows.size() - MAX_ROWS, 0) + " more, which --out and --json give")
                        .filter(note -> rows.size() > MAX_ROWS));
    }

    private static List<String> row(String name, Estimate estimate) {
        return List.of(
                name,
                Formats.value(estimate),
                estimate.reason() == null ? Formats.bounds(estimate) : estimate.reason());
    }

    static String name(Agreement.Difference two) {
        return pairName(two.first()) + " less " + pairName(two.second());
    }

    static String pairName(List<String> views) {
        return views.stream().map(Phrases::printable).collect(Collectors.joining(" × "));
    }

    private static String names(Agreement pair) {
        return Formats.list(pair.views().stream().map(Phrases::printable).toList());
    }

    /** For the methods paragraph. */
    static String methods() {
        return "The agreement is the correlation, over pairs of nodes, between being in one community in each view, with each node's own mean taken out. The communities of a network or table were"
                + " found by the Leiden algorithm (Traag, Waltman and van Eck 2019) without each of five folds of the pairs of nodes, and scored on the edges of"
                + " that fold in both views, among nodes of similar degree. Its 95% interval is Fieller's, from the influence of each node and of its neighbours.";
    }
}
