package dev.crossview.analysis;

import dev.crossview.view.Internal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How strongly two views agree: the correlation, over pairs of nodes, between being in one community in each, with each node's own mean taken out. It is 0
 * for independent communities and 1 for the same, whatever the noise in a network's edges.
 *
 * @param views the two names
 * @param estimate with the nodes' degrees allowed for
 * @param nodes how many it speaks for: the shared nodes that keep an edge in both views when a fold is held out
 * @param beyond the estimate within the strata; null without any
 * @param parts every label or community of the first view, and then of the second; empty for more than ten views
 */
public record Agreement(
        List<String> views,
        Estimate estimate,
        int nodes,
        @Nullable Estimate beyond,
        List<Part> parts) {
    /**
     * One label or community.
     *
     * @param view the view that has it
     * @param name the label, or the community's number from the largest down
     * @param nodes how many of the shared nodes it has
     * @param share of the agreement. Those of one view sum to 1. Null unless the agreement is above 0
     * @param pValue of the null that the other view keeps its nodes no closer than random nodes of the same degrees
     * @param adjustedPValue Benjamini and Hochberg's adjustment over the parts of both views
     */
    public record Part(
            String view, String name, int nodes, @Nullable Double share, double pValue, double adjustedPValue) {}

    /**
     * One pair's agreement less that of another pair, with which it shares a view.
     *
     * @param first the names of one pair
     * @param second those of the other
     * @param estimate the difference, with whatever the agreements allow for
     */
    public record Difference(List<String> first, List<String> second, Estimate estimate) {}

    /**
     * Whether one view has communities to compare.
     *
     * @param view its name
     * @param reproduces whether communities found without some of its edges predict those edges; true of given labels
     * @param statement the same in a sentence
     */
    public record Reproducibility(String view, boolean reproduces, String statement) {}

    /** The estimate that allows for the most. */
    @Internal
    public Estimate leading() {
        return beyond == null ? estimate : beyond;
    }
}
