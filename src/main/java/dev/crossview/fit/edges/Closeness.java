package dev.crossview.fit.edges;

import dev.crossview.numeric.Sums;
import dev.crossview.view.Network;
import java.util.Arrays;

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
                double slope = slope(network, values, blocks);
                for (int end = 0; end < weights.length; end++) {
                    // Logistic, as the chance that the edge is inside would be, so that no edge outweighs all others.
                    weights[end] *= (float) Math.max(MIN_FACTOR, 2 / (1 + StrictMath.exp(-slope * values[end])));
                }
            }
        }
        return weights;
    }

    /**
     * How much higher the scores are inside blocks than between them, or 0 if chance could explain it. It is scaled by
     * the scores' share of the information, lest they drown what being joined says.
     */
    private static double slope(Network network, float[] values, int[] blocks) {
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
        if (!(Math.abs(difference) > MIN_EVIDENCE * Math.sqrt(1 / pairs[0] + 1 / pairs[1]))) {
            return 0;
        }
        double edges = pairs[0] + pairs[1];
        double inside = pairs[0] / edges;
        double byChance = Sums.dot(volumes, volumes) / (4 * edges * edges);
        double ofScores = inside * (1 - inside) * difference * difference / 2;
        double ofPresence =
                inside * Math.log(inside / byChance) + (1 - inside) * Math.log((1 - inside) / (1 - byChance));
        return difference * ofScores / (ofScores + ofPresence);
    }
}
