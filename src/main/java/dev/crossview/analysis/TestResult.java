package dev.crossview.analysis;

import dev.crossview.inference.Method;
import dev.crossview.inference.Overlap;
import dev.crossview.view.Internal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One test of independence.
 *
 * @param views the names of the tested views
 * @param method the statistic that was used
 * @param statistic its value on the data
 * @param pValue the permutation p-value
 * @param adjustedPValue Holm's adjustment over the pairs of one method, in a pairwise analysis
 * @param permutations how many were counted
 * @param exceedances the permutations that were at least as extreme as the data
 * @param stoppedEarly whether the test ended before the requested number of permutations
 * @param nullSample the statistics of the first 200 permutations, or of all with the full null
 * @param effectSize how strong the association is, from the P²LRT and the adaptive test
 * @param nullHypothesis which nodes traded places
 * @param details what its method reports besides
 */
public record TestResult(
        List<String> views,
        Method method,
        double statistic,
        double pValue,
        @Nullable Double adjustedPValue,
        int permutations,
        int exceedances,
        boolean stoppedEarly,
        List<Double> nullSample,
        @Nullable EffectSize effectSize,
        Options.Null nullHypothesis,
        @Internal Details details)
        implements TestCore {
    /** The output of each method. Its components are named as the result's fields. */
    @Internal
    public sealed interface Details {
        Details NONE = new None();

        record None() implements Details {}

        record OfTable(Table c, Cells cells) implements Details {}

        record OfScales(List<Scale> scales, List<Overlap> overlaps) implements Details {}
    }

    /** Ĉ, from the P²LRT. */
    public @Nullable Table c() {
        return details instanceof Details.OfTable table ? table.c() : null;
    }

    /** Which pairs of communities carry the association, from the P²LRT. */
    public @Nullable Cells cells() {
        return details instanceof Details.OfTable table ? table.cells() : null;
    }

    /** The evidence at each scale; empty but for the adaptive test. */
    public List<Scale> scales() {
        return details instanceof Details.OfScales found ? found.scales() : List.of();
    }

    /** The pairs of communities that overlap most at the scale with most evidence; empty but for the adaptive test. */
    public List<Overlap> overlaps() {
        return details instanceof Details.OfScales found ? found.overlaps() : List.of();
    }

    /**
     * A table with one axis for each tested view.
     *
     * @param shape the number of communities along each axis
     * @param values in row-major order
     */
    public record Table(List<Integer> shape, List<Double> values) {
        /** The community of each view, counted from 0, that a position among the values stands for. */
        @Internal
        public int[] communitiesOf(int cell) {
            int[] communities = new int[shape.size()];
            int rest = cell;
            for (int axis = shape.size() - 1; axis >= 0; axis--) {
                communities[axis] = rest % shape.get(axis);
                rest /= shape.get(axis);
            }
            return communities;
        }
    }

    /**
     * The normalised mutual information of the fitted joint table: 0 for independence, and 1 when one view's
     * communities determine the others'. In the adaptive test it is that of the scale with most evidence.
     *
     * @param value for the data
     * @param underPermutation its mean over the first 200 permutations, which is what chance alone gives
     */
    public record EffectSize(double value, double underPermutation) {}

    /**
     * The cells of Ĉ, in its order.
     *
     * @param observed the nodes that the fitted joint table puts in each
     * @param expected the nodes that each gets on average under permutation
     * @param pValues two-sided, and adjusted over all cells
     */
    public record Cells(List<Double> observed, List<Double> expected, List<Double> pValues) {}

    /**
     * One scale of the adaptive test.
     *
     * @param name {@code blocks}, {@code more-blocks}, or one of five from {@code coarsest} to {@code finest}
     * @param communitySizes for each view, the size of the community that its median node is in
     * @param score in standard deviations above its mean under permutation
     * @param pValue adjusted over all scales
     * @param effectSize the adjusted mutual information of the scale's partitions, from 0 to 1
     */
    public record Scale(String name, List<Integer> communitySizes, double score, double pValue, double effectSize) {}

    TestResult withNullSample(List<Double> sample) {
        return new TestResult(
                views,
                method,
                statistic,
                pValue,
                adjustedPValue,
                permutations,
                exceedances,
                stoppedEarly,
                sample,
                effectSize,
                nullHypothesis,
                details);
    }
}
