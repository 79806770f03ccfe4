package dev.crossview.fit.edges;

import dev.crossview.view.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What stands for a node's degree when edges have weights or direction. */
public final class NodeDegrees {
    private static final double MIN_RELIABILITY = 0.05;

    private NodeDegrees() {}

    /**
     * First the number of neighbours, and then each varying contrast summed over a node's edges: its strength, its
     * balance of signs, what it sends beyond what it receives, and its mutual ties. Each is scaled so that chance alone
     * gives it a variance of about 1, and then shrunk by the share of its variance that chance does not explain.
     */
    public static List<double[]> of(Network network) {
        List<double[]> measures = new ArrayList<>();
        measures.add(Arrays.stream(network.degrees())
                .mapToDouble(degree -> 2 * Math.sqrt(degree))
                .toArray());
        if (!network.edgeType().plain()) {
            EdgeScores scores = new EdgeScores(network);
            for (Contrast contrast : scores.varying()) {
                // As in a sum of weights, the heaviest edges count most. They are the ones that a fit follows.
                float[] values = contrast == Contrast.SIZE
                        ? scores.standardised(contrast, StrictMath::exp)
                        : scores.standardised(contrast);
                measures.add(sums(network, values));
            }
        }
        measures.replaceAll(NodeDegrees::shrunk);
        return measures;
    }

    /** Whether a quarter of the pairs or more are joined. */
    public static boolean dense(Network network) {
        int nodes = network.nodes().size();
        return network.neighbours().length >= nodes * (nodes - 1.0) / 4;
    }

    private static double[] shrunk(double[] measure) {
        double mean = Arrays.stream(measure).average().orElse(0);
        double variance = Arrays.stream(measure)
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElse(0);
        double reliability = Math.max(MIN_RELIABILITY, 1 - 1 / variance);
        return Arrays.stream(measure).map(value -> reliability * value).toArray();
    }

    private static double[] sums(Network network, float[] scores) {
        double[] sums = new double[network.nodes().size()];
        for (int node = 0; node < sums.length; node++) {
            for (int end = network.offsets()[node]; end < network.offsets()[node + 1]; end++) {
                sums[node] += scores[end];
            }
            sums[node] /= Math.sqrt(Math.max(1, network.degree(node)));
        }
        return sums;
    }
}
