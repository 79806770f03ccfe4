package dev.crossview.fit;

import dev.crossview.view.Internal;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Warning;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The communities of one view, on the nodes that are tested.
 *
 * @param memberships the posterior of each node
 * @param pi π̂, the column means of the posterior; none is zero
 * @param logLikelihood null for ready-made memberships
 * @param kCapped whether a larger K might have been chosen but for the cap
 * @param model the covariance model of a feature view, or the factors of a network's classes of edges
 * @param warnings which do not name the view, since one fit can serve under many names
 */
@Internal
public record Fit(
        MembershipTable memberships,
        double[] pi,
        @Nullable Double logLikelihood,
        boolean kCapped,
        @Nullable String model,
        List<Warning> warnings) {

    public int k() {
        return pi.length;
    }

    /** The most probable community of each node; the first of equals. */
    public int[] labels() {
        double[] posterior = memberships.probabilities();
        int[] labels = new int[memberships.nodes().size()];
        for (int node = 0; node < labels.length; node++) {
            for (int community = 1; community < k(); community++) {
                if (posterior[node * k() + community] > posterior[node * k() + labels[node]]) {
                    labels[node] = community;
                }
            }
        }
        return labels;
    }
}
