package dev.crossview.fit.edges;

import static java.util.Objects.requireNonNull;

import dev.crossview.numeric.Sums;
import dev.crossview.view.Network;
import java.util.Arrays;
import java.util.List;

/**
 * Positive weights for modularity, which say how typical an edge is of the inside of a community. They are learnt from
 * the network's blocks, so they are all 1 where weights are noise, and favour weak or negative ties where communities
 * are made of those.
 */
public final class Closeness {
    /** In standard errors. */
    private static final double MIN_EVIDENCE = 3;

    private static final double MIN_FACTOR = 1e-3;

    private Closeness() {}

    /** The weight of each end. A node whose block is negative has none. */
    public static float[] of(Network network, int[] blocks) {
        float[] weights = new float[network.neighbours().length];
        Arrays.fill(weights, 1);
        if (network.edgeType().plain()) {
            return weights;
        }
        EdgeScores scores = new EdgeScores(network);
        for (Contrast contrast : scores.varying()) {
            // Flow has no inside: it changes sign with the end that it is seen from.
            if (contrast != Contrast.FLOW) {
                float[] values = scores.residuals(contrast);
                double slope = Difference.of(network, values, blocks).slope();
                for (int end = 0; end < weights.length; end++) {
                    // Logistic, as the chance that the edge is inside would be, so that no edge outweighs all others.
                    weights[end] *= (float) Math.max(MIN_FACTOR, 2 / (1 + StrictMath.exp(-slope * values[end])));
                }
            }
        }
        return weights;
    }

    /**
     * For each end, how much likelier its pair is to be inside a block than any pair is, scaled to a mean size of 1. It is
     * negative where the weight speaks against that, so its mean is 0 where being joined says nothing.
     */
    public static float[] signed(Network network, int[] blocks) {
        float[] weights = new float[network.neighbours().length];
        Difference found = null;
        EdgeScores scores = network.edgeType().plain() ? null : new EdgeScores(network);
        for (Contrast contrast : scores == null ? List.<Contrast>of() : scores.varying()) {
            float[] values = requireNonNull(scores).residuals(contrast);
            Difference difference = Difference.of(network, values, blocks);
            if (contrast != Contrast.FLOW && difference.value() != 0) {
                found = difference;
                for (int end = 0; end < weights.length; end++) {
                    weights[end] += (float) difference.logRatio(values[end]);
                }
            }
        }
        if (found == null) {
            Arrays.fill(weights, 1);
            return weights;
        }
        double odds = (1 - found.inside()) / found.inside();
        double sum = 0;
        for (int end = 0; end < weights.length; end++) {
            weights[end] = (float)
                    (1 / (1 + odds * StrictMath.exp(-weights[end])) - Math.min(found.inside(), found.byChance()));
            sum += Math.abs(weights[end]);
        }
        for (int end = 0; end < weights.length; end++) {
            weights[end] *= (float) (weights.length / sum);
        }
        return weights;
    }

    /**
     * How standardised scores differ inside blocks and between them.
     *
     * @param value the difference of their means, or 0 if chance could explain it
     * @param inside the share of the edges that are inside blocks
     * @param byChance what the degrees alone would make that share
     */
    private record Difference(double value, double inside, double byChance) {
        static Difference of(Network network, float[] values, int[] blocks) {
            double[] sums = new double[2];
            double[] pairs = new double[2];
            double[] volumes = new double[Arrays.stream(blocks).max().orElse(0) + 1];
            for (int node = 0; node < blocks.length; node++) {
                for (int end = network.offsets()[node]; end < network.offsets()[node + 1]; end++) {
                    int other = network.neighbours()[end];
                    if (node < other && blocks[node] >= 0 && blocks[other] >= 0) {
                        int side = blocks[node] == blocks[other] ? 0 : 1;
                        sums[side] += values[end];
                        pairs[side]++;
                        volumes[blocks[node]]++;
                        volumes[blocks[other]]++;
                    }
                }
            }
            double difference = sums[0] / pairs[0] - sums[1] / pairs[1];
            boolean clear = Math.abs(difference) > MIN_EVIDENCE * Math.sqrt(1 / pairs[0] + 1 / pairs[1]);
            double edges = pairs[0] + pairs[1];
            return new Difference(
                    clear ? difference : 0, pairs[0] / edges, Sums.dot(volumes, volumes) / (4 * edges * edges));
        }

        /** The difference, scaled by the scores' share of the information, lest they drown what being joined says. */
        double slope() {
            double ofScores = inside * (1 - inside) * value * value / 2;
            double ofPresence =
                    inside * Math.log(inside / byChance) + (1 - inside) * Math.log((1 - inside) / (1 - byChance));
            return value == 0 ? 0 : value * ofScores / (ofScores + ofPresence);
        }

        /** The log-likelihood ratio of inside to between, for normal scores. */
        double logRatio(double score) {
            return value * (score - value * (0.5 - inside));
        }
    }
}
