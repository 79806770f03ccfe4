package dev.crossview.inference.agreement;

import dev.crossview.fit.partition.Folds;
import dev.crossview.numeric.Sums;
import dev.crossview.view.Network;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Makes a node count alike in both views' edges. A fit knows its own hubs best, so without this a view would score its
 * own edges better than the other's even where their communities are the same.
 *
 * <p>A node's rate θ of edges in each view is predicted from its degrees in the other folds, by the best linear
 * prediction for Poisson counts. Its total weight is the inverse of its variance, to which each view adds 1/θ.
 */
final class NodeWeights {
    /** The variance of a node that has endless edges, in the same units. It keeps hubs from outweighing all others. */
    private static final double OF_NODE = 0.05;

    private static final double MIN_RATE = 0.5;
    private static final double SEEN = 1 - 1.0 / Folds.COUNT;

    private final boolean[] linked = new boolean[2];
    private final double[] means = {1, 1};
    private final double[][] slopes;

    /** Of one view or two. */
    NodeWeights(List<Togetherness> views) {
        int n = views.get(0).communities().nodes();
        double[][] centred = new double[2][n];
        for (int view = 0; view < views.size(); view++) {
            int[] degrees = views.get(view).links().map(Network::degrees).orElse(null);
            if (degrees != null) {
                double mean = Math.max(MIN_RATE, IntStream.of(degrees).average().orElse(0));
                Arrays.setAll(centred[view], node -> degrees[node] - mean);
                means[view] = mean;
                linked[view] = true;
            }
        }
        double first = Math.max(0, Sums.dot(centred[0], centred[0]) / n - means[0]);
        double second = Math.max(0, Sums.dot(centred[1], centred[1]) / n - means[1]);
        double most = Math.sqrt(first * second);
        double both = Math.max(-most, Math.min(most, Sums.dot(centred[0], centred[1]) / n));
        double firstSeen = first + means[0] / SEEN;
        double secondSeen = second + means[1] / SEEN;
        double determinant = firstSeen * secondSeen - both * both;
        slopes = new double[][] {
            {(first * secondSeen - both * both) / determinant, both * (firstSeen - first) / determinant},
            {both * (secondSeen - second) / determinant, (second * firstSeen - both * both) / determinant}
        };
    }

    /** For each view, the factor of a node in the weight of its pairs; 0 where its stratum is negative. */
    double[][] of(List<Togetherness.HeldOut> views, int[] stratumOf) {
        double[][] weights = new double[2][stratumOf.length];
        for (int node = 0; node < stratumOf.length; node++) {
            if (stratumOf[node] >= 0) {
                double first = views.get(0).degreeInOtherFolds(node) / SEEN - means[0];
                double second = views.get(views.size() - 1).degreeInOtherFolds(node) / SEEN - means[1];
                double firstNoise = noise(0, first, second);
                double secondNoise = noise(1, first, second);
                double total = 1 / (OF_NODE + firstNoise + secondNoise);
                weights[0][node] = linked[0] ? total * firstNoise : total;
                weights[1][node] = linked[1] ? total * secondNoise : total;
            }
        }
        return weights;
    }

    private double noise(int view, double first, double second) {
        return linked[view]
                ? 1 / Math.max(MIN_RATE, means[view] + slopes[view][0] * first + slopes[view][1] * second)
                : 0;
    }
}
