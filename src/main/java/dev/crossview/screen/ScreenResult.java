package dev.crossview.screen;

import dev.crossview.analysis.Agreement;
import dev.crossview.analysis.Estimate;
import dev.crossview.analysis.Provenance;
import dev.crossview.inference.Method;
import dev.crossview.inference.agreement.Interval;
import dev.crossview.view.Warning;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The answer of one screen. {@code docs/screen.md} describes every field.
 *
 * @param fdr the false discovery rate that was kept to
 * @param method the statistic of every test
 * @param against the view that was tested against the others, if it was not all pairs
 * @param views in the order in which they were given
 * @param tests one for each tested pair, in the order of the views
 * @param skipped the other pairs
 * @param groups sets of two or more views that are related mostly to each other, largest first
 * @param order every view's name, with related views side by side and each group in one stretch
 * @param warnings what a reader should know before trusting the tests
 * @param provenance what it takes to compute this result again
 * @param reproducibility with the agreement, whether each view's communities reproduce
 */
public record ScreenResult(
        double fdr,
        Method method,
        @Nullable String against,
        List<ScreenedView> views,
        List<PairResult> tests,
        List<SkippedPair> skipped,
        List<List<String>> groups,
        List<String> order,
        List<Warning> warnings,
        Provenance provenance,
        List<Agreement.Reproducibility> reproducibility) {

    /** The related pairs, from the strongest down. */
    public List<PairResult> related() {
        return strongestFirst(true).toList();
    }

    /** Every tested pair: the related ones and then the others, each by agreement or {@link PairResult#effectSizeAtLeast}. */
    public List<PairResult> ranked() {
        return Stream.concat(strongestFirst(true), strongestFirst(false)).toList();
    }

    private Stream<PairResult> strongestFirst(boolean related) {
        return tests.stream()
                .filter(pair -> pair.related() == related)
                .sorted(Comparator.comparingDouble((PairResult pair) -> figure(pair, Interval::value))
                        .thenComparingDouble(pair -> figure(pair, Interval::lower))
                        .thenComparingDouble(PairResult::effectSizeAtLeast)
                        .thenComparingDouble(PairResult::effectSize)
                        .reversed());
    }

    /** A pair with no estimate comes last. */
    private static double figure(PairResult pair, Function<Interval, Double> figure) {
        return Optional.ofNullable(pair.leading())
                .flatMap(Estimate::interval)
                .map(figure)
                .orElse(Double.NEGATIVE_INFINITY);
    }
}
