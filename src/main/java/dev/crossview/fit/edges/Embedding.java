package dev.crossview.fit.edges;

import dev.crossview.numeric.KMeans;
import dev.crossview.numeric.Points;
import dev.crossview.numeric.SmallEigen;
import dev.crossview.numeric.Sums;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.Network;
import java.util.Arrays;
import java.util.List;

/** The principal components of all contrasts' {@link Outliers}. Communities that show in several count once. */
final class Embedding {
    /**
     * Where vectors with squared cosine q show the same thing, their disagreement makes components of variance
     * q(1 − q), which is at most a quarter.
     */
    private static final double MIN_VARIANCE = 0.4;

    private final Network network;
    private final List<double[]> vectors;
    private final int maxDimensions;

    /** Of minus the vectors' inner products, so that the largest component comes first. */
    private final SmallEigen components;

    /** There must be a vector. */
    Embedding(Network network, List<double[]> vectors, int maxDimensions) {
        this.network = network;
        this.maxDimensions = maxDimensions;
        this.vectors = vectors;
        int count = vectors.size();
        double[] products = new double[count * count];
        for (int row = 0; row < count; row++) {
            for (int column = 0; column <= row; column++) {
                products[row * count + column] = -Sums.dot(vectors.get(row), vectors.get(column));
                products[column * count + row] = products[row * count + column];
            }
        }
        components = SmallEigen.of(products, count, count);
    }

    /** K communities differ in up to K − 1 dimensions. */
    int dimensions() {
        return (int) Math.max(
                1,
                Arrays.stream(components.values())
                        .filter(value -> -value > MIN_VARIANCE)
                        .limit(maxDimensions)
                        .count());
    }

    /** k-means on the first components and the root of the degree, with rows of length 1 so that degree does not count. */
    int[] labels(int k, long seed, ThreadPool pool) {
        int n = network.nodes().size();
        int width = 1 + Math.min(k - 1, dimensions());
        int count = vectors.size();
        double[] points = new double[n * width];
        for (int node = 0; node < n; node++) {
            int row = node * width;
            points[row] = Math.sqrt((double) network.degree(node) / network.neighbours().length);
            for (int vector = 0; vector < count; vector++) {
                double value = vectors.get(vector)[node];
                for (int column = 1; column < width; column++) {
                    points[row + column] += value * components.vectors()[vector * count + column - 1];
                }
            }
        }
        return KMeans.labels(new Points(n, width, points).unitRows().values(), n, width, k, seed, pool);
    }
}
