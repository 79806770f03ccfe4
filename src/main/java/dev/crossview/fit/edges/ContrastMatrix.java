package dev.crossview.fit.edges;

import dev.crossview.numeric.Kernels;
import dev.crossview.numeric.SparseMatrix;
import dev.crossview.numeric.SymmetricOperator;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.Network;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * −NNᵀ, where N = S(I − d1ᵀ/2m)XS. X holds the scores of one contrast, d the degrees, and S scales each node by
 * (its sum of squared scores + the mean of those)^−½. The middle factor removes what only follows the degrees. Squaring
 * puts communities that attract, that repel and that point at each other all at the same end of the spectrum.
 */
final class ContrastMatrix implements SymmetricOperator {
    private static final int NODES_PER_TASK = 2048;

    private final Network network;
    private final boolean skew;
    private final SparseMatrix scores;
    private final double[] scales;
    private double[] halfway = new double[0];

    ContrastMatrix(Network network, float[] values, boolean skew) {
        this.network = network;
        this.skew = skew;
        scores = new SparseMatrix(network.offsets(), network.neighbours(), values);
        double[] squares = new double[scores.rows()];
        for (int node = 0; node < squares.length; node++) {
            for (int end = network.offsets()[node]; end < network.offsets()[node + 1]; end++) {
                squares[node] += values[end] * values[end];
            }
        }
        double tau =
                Math.max(Double.MIN_NORMAL, Arrays.stream(squares).average().orElseThrow());
        scales = Arrays.stream(squares).map(sum -> 1 / Math.sqrt(sum + tau)).toArray();
    }

    /** The same with each pair's sign turned at random, which keeps the noise and destroys the communities. */
    ContrastMatrix scrambled(UniformRandomProvider random) {
        float[] values = scores.values().clone();
        int[] neighbours = network.neighbours();
        int[] next = network.offsets().clone();
        for (int node = 0; node < size(); node++) {
            for (int end = next[node]; end < network.offsets()[node + 1]; end++) {
                float sign = random.nextLong() < 0 ? -1 : 1;
                values[end] *= sign;
                values[next[neighbours[end]]++] *= sign;
            }
        }
        return new ContrastMatrix(network, values, skew);
    }

    boolean dense() {
        return NodeDegrees.dense(network);
    }

    @Override
    public int size() {
        return scales.length;
    }

    @Override
    public double upperBound() {
        return 0;
    }

    /** The width may also be 1. */
    @Override
    public void multiply(double[] block, double[] product, int width, ThreadPool pool) {
        if (halfway.length != block.length) {
            halfway = new double[block.length];
        }
        int[] offsets = network.offsets();
        double ends = network.neighbours().length;
        double[] means = columnSums(block, width, node -> scales[node] * network.degree(node) / ends, pool);
        pool.forEachRange(size(), NODES_PER_TASK, (range, from, to) -> {
            for (int node = from; node < to; node++) {
                for (int column = 0; column < width; column++) {
                    product[node * width + column] = scales[node] * block[node * width + column] - means[column];
                }
            }
        });
        pool.forEachRange(size(), NODES_PER_TASK, (range, from, to) -> {
            spread(product, halfway, width, from, to);
            for (int node = from; node < to; node++) {
                double scale = (skew ? 1 : -1) * scales[node] * scales[node];
                for (int i = node * width; i < (node + 1) * width; i++) {
                    halfway[i] *= scale;
                }
            }
        });
        pool.forEachRange(size(), NODES_PER_TASK, (range, from, to) -> spread(halfway, product, width, from, to));
        double[] totals = columnSums(product, width, node -> 1 / ends, pool);
        pool.forEachRange(size(), NODES_PER_TASK, (range, from, to) -> {
            for (int node = from; node < to; node++) {
                int degree = offsets[node + 1] - offsets[node];
                for (int column = 0; column < width; column++) {
                    int i = node * width + column;
                    product[i] = scales[node] * (product[i] - degree * totals[column]);
                }
            }
        });
    }

    private void spread(double[] block, double[] product, int width, int from, int to) {
        if (width > 1) {
            Kernels.BEST.multiply(product, scores, block, width, from, to);
            return;
        }
        for (int node = from; node < to; node++) {
            product[node] = scores.dot(node, block);
        }
    }

    private double[] columnSums(double[] block, int width, IntToDoubleFunction weight, ThreadPool pool) {
        return pool.sumOverRanges(size(), NODES_PER_TASK, width, (sums, from, to) -> {
            for (int node = from; node < to; node++) {
                double factor = weight.applyAsDouble(node);
                for (int column = 0; column < width; column++) {
                    sums[column] += factor * block[node * width + column];
                }
            }
        });
    }
}
