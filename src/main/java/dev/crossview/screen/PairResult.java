package dev.crossview.screen;

import dev.crossview.analysis.Estimate;
import dev.crossview.analysis.TestCore;
import dev.crossview.inference.Method;
import dev.crossview.view.Internal;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The test of one pair in a screen.
 *
 * @param views the two names
 * @param nodes how many the two share, on which they were tested
 * @param method the statistic that was used
 * @param statistic its value on the data
 * @param pValue valid as it stands. With fewer than 10 exceedances, more permutations could have made it much smaller,
 *     but could not have changed the verdict
 * @param adjustedPValue Benjamini and Hochberg's adjustment over the tested pairs
 * @param permutations how many were counted
 * @param exceedances the permutations that were at least as extreme as the data
 * @param effectSize the adjusted Rand index of the two views' communities: 0 on average by chance, whatever
 *     the number of nodes, and 1 if they are the same
 * @param related whether the adjusted p-value is within the false discovery rate
 * @param sharedEdges whether two networks share far more edges than their communities and degrees explain, which
 *     alone can relate them
 * @param agreement how strongly the two agree; null unless it was asked for
 * @param beyond the agreement within the strata; null without any
 */
public record PairResult(
        List<String> views,
        int nodes,
        Method method,
        double statistic,
        double pValue,
        double adjustedPValue,
        int permutations,
        int exceedances,
        double effectSize,
        boolean related,
        boolean sharedEdges,
        @Nullable Estimate agreement,
        @Nullable Estimate beyond)
        implements TestCore {

    private static final double STANDARD_ERRORS = 2;

    /**
     * What the effect size is at least, given how few nodes it rests on. It is least certain with two communities, where
     * views that agree on a share a of the nodes have (2a − 1)². This is that figure at Wilson's lower bound on a.
     */
    public double effectSizeAtLeast() {
        double share = (1 + Math.sqrt(Math.max(0, Math.min(1, effectSize)))) / 2;
        double extra = STANDARD_ERRORS * STANDARD_ERRORS / nodes;
        double least = share * share / (share + extra / 2 + Math.sqrt(extra * (share * (1 - share) + extra / 4)));
        double root = Math.max(0, 2 * least - 1);
        return root * root;
    }

    /** The agreement that allows for the most. */
    @Internal
    public @Nullable Estimate leading() {
        return beyond == null ? agreement : beyond;
    }

    /** What groups and colours go by: that agreement, 0 where it has no estimate, or else the effect size. */
    @Internal
    public double strength() {
        Estimate leading = leading();
        return leading == null ? effectSize : Objects.requireNonNullElse(leading.value(), 0.0);
    }

    /** Whether the test ended as soon as it was a discovery, so that its p-values are only upper bounds. */
    public boolean isBound() {
        return exceedances < StoppingRule.EXCEEDANCES;
    }
}
