package dev.crossview.analysis;

import dev.crossview.inference.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One test of independence.
 *
 * @param adjustedPValue Holm's adjustment over the pairs of one method, in a pairwise analysis
 * @param exceedances the permutations that were at least as extreme as the data
 * @param stoppedEarly whether the test ended before the requested number of permutations
 * @param nullSample the statistics of the first 200 permutations, or of all with the full null
 * @param c Ĉ; this and the fields after it are given by the P²LRT only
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
        @Nullable Table c,
        @Nullable EffectSize effectSize,
        @Nullable Cells cells) {

    /** Values in row-major order, with one axis for each tested view. */
    public record Table(List<Integer> shape, List<Double> values) {
        /** The community of each view, counted from 0, that a position among the values stands for. */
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
     * communities determine the others'.
     *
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
                c,
                effectSize,
                cells);
    }
}
