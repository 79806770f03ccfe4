package dev.crossview.analysis.nulls;

import dev.crossview.view.Network;
import java.util.Arrays;

/**
 * The edges that two networks on the same nodes both have. The tests assume that, given the communities, the views'
 * edges are independent; where they are not, independent communities look associated. Linear in the edges.
 *
 * @param shared the pairs that both networks join
 * @param expected how many their fitted communities and degrees explain
 * @param possible the edges of the smaller network
 */
public record EdgeOverlap(long shared, double expected, long possible) {
    /** Associated communities that a fit misses raise the odds too, but by less than 2 in the paper's designs. */
    private static final double MIN_ODDS_RATIO = 2;

    /** A Poisson count has this log-likelihood ratio with a chance below one in a million. */
    private static final double MIN_LOG_RATIO = 14;

    /** The labels are each node's fitted community, from 0. Of the two ways to predict, the larger count is taken. */
    public static EdgeOverlap between(Network first, int[] firstLabels, Network second, int[] secondLabels) {
        return new EdgeOverlap(
                count(first, second),
                Math.max(predict(first, firstLabels, second), predict(second, secondLabels, first)),
                Math.min(first.edgeCount(), second.edgeCount()));
    }

    /** Whether far more edges are shared than expected. Odds, unlike counts, can double in dense networks too. */
    public boolean matters() {
        return shared > expected
                && shared * (possible - expected) >= MIN_ODDS_RATIO * expected * (possible - shared)
                && shared * Math.log(shared / expected) - (shared - expected) >= MIN_LOG_RATIO;
    }

    private static long count(Network first, Network second) {
        int[] one = first.neighbours();
        int[] other = second.neighbours();
        long ends = 0;
        for (int node = 0; node < first.nodes().size(); node++) {
            int match = second.offsets()[node];
            int last = second.offsets()[node + 1];
            for (int end = first.offsets()[node]; end < first.offsets()[node + 1]; end++) {
                while (match < last && other[match] < one[end]) {
                    match++;
                }
                ends += match < last && other[match] == one[end] ? 1 : 0;
            }
        }
        return ends / 2;
    }

    /** How many of the given network's edges the degree-corrected block model of the modelled one would draw. */
    private static double predict(Network modelled, int[] labels, Network given) {
        int k = Arrays.stream(labels).max().orElse(0) + 1;
        double[] volumes = new double[k];
        double[] ends = new double[k * k];
        for (int node = 0; node < labels.length; node++) {
            volumes[labels[node]] += modelled.degree(node);
            for (int end = modelled.offsets()[node]; end < modelled.offsets()[node + 1]; end++) {
                ends[labels[node] * k + labels[modelled.neighbours()[end]]]++;
            }
        }
        double[] shares = new double[labels.length];
        Arrays.setAll(shares, node -> modelled.degree(node) / Math.max(1, volumes[labels[node]]));
        double expected = 0;
        for (int node = 0; node < labels.length; node++) {
            for (int end = given.offsets()[node]; end < given.offsets()[node + 1]; end++) {
                int other = given.neighbours()[end];
                if (other > node) {
                    expected += Math.min(1, shares[node] * shares[other] * ends[labels[node] * k + labels[other]]);
                }
            }
        }
        return expected;
    }
}
