package dev.crossview.fit.network;

import dev.crossview.numeric.Kernels;
import dev.crossview.view.Network;
import java.util.Arrays;

/**
 * The parameters of a degree-corrected block model in which nodes i and j, of communities r and s, expect dᵢdⱼc(r, s)/2m
 * edges. Tables of k × k have padded rows.
 */
final class BlockParameters {
    /** Keeps every edge possible between every two communities. */
    private static final double MIN_AFFINITY = 1e-4;

    /** Gives a community that has emptied an affinity of 1 instead of 0/0. */
    private static final double PRIOR_ENDS = 1e-6;

    private final Network network;
    private final int k;
    private final int stride;
    private final double ends;
    private final double[] affinity;
    private final double[] logPi;

    /** The expected share of all edge ends that each community holds. */
    private final double[] volumes;

    BlockParameters(Network network, int k) {
        this.network = network;
        this.k = k;
        stride = Kernels.padded(k);
        ends = network.neighbours().length;
        affinity = new double[k * stride];
        logPi = new double[k];
        volumes = new double[k];
    }

    /** The M step, from each node's belief and the expected edge ends between each two communities. */
    void maximise(double[] beliefs, double[] counts) {
        int n = network.nodes().size();
        double[] sizes = new double[k];
        Arrays.fill(volumes, 0);
        for (int node = 0; node < n; node++) {
            for (int community = 0; community < k; community++) {
                sizes[community] += beliefs[node * k + community];
                shift(node, community, beliefs[node * k + community]);
            }
        }
        Arrays.setAll(logPi, community -> Math.log(sizes[community] / n));
        double[] totals = new double[k];
        for (int row = 0; row < k; row++) {
            for (int column = 0; column < k; column++) {
                totals[row] += between(counts, row, column);
            }
        }
        for (int row = 0; row < k; row++) {
            for (int column = 0; column < k; column++) {
                double ratio = (between(counts, row, column) + PRIOR_ENDS)
                        / (totals[row] * totals[column] / ends + PRIOR_ENDS);
                affinity[row * stride + column] = Math.max(MIN_AFFINITY, ratio);
            }
        }
    }

    /** The two ends of an edge are counted at different times, so they disagree until the beliefs settle. */
    private double between(double[] counts, int row, int column) {
        return (counts[row * stride + column] + counts[column * stride + row]) / 2;
    }

    /** Follows a change in one node's belief. */
    void shift(int node, int community, double change) {
        volumes[community] += change * network.degree(node) / ends;
    }

    /** The log-weight of a community for a node before its edges are seen: π, and all the edges that it lacks. */
    double logPrior(double[] beliefs, int node, int community) {
        double degree = network.degree(node);
        double loops = degree * degree * affinity[community * stride + community] / (2 * ends);
        return logPi[community] - expectedEdges(beliefs, node, community) - loops;
    }

    /** A node's expected edges to other nodes if it is in this community. A hub that felt itself would never settle. */
    double expectedEdges(double[] beliefs, int node, int community) {
        double ownShare = network.degree(node) / ends;
        double field = 0;
        for (int other = 0; other < k; other++) {
            field += affinity[community * stride + other] * (volumes[other] - ownShare * beliefs[node * k + other]);
        }
        return network.degree(node) * field;
    }

    /** c. Shared with hot loops: do not modify. */
    double[] affinity() {
        return affinity;
    }
}
