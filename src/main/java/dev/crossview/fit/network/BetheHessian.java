package dev.crossview.fit.network;

import dev.crossview.numeric.NeighbourSums;
import dev.crossview.numeric.RowGroups;
import dev.crossview.numeric.SymmetricOperator;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.Network;
import java.util.Arrays;

/** (r² − 1)I − rA + D, where r is the square root of the mean degree. */
final class BetheHessian implements SymmetricOperator {
    private static final int NODES_PER_TASK = 2048;

    private final RowGroups neighbours;
    private final NeighbourSums sums;
    private final double meanDegree;
    private final double r;
    private final double upperBound;

    BetheHessian(Network network) {
        neighbours = new RowGroups(network.offsets(), network.neighbours());
        sums = NeighbourSums.of(neighbours);
        meanDegree = 2.0 * network.edgeCount() / network.nodes().size();
        r = Math.sqrt(meanDegree);
        upperBound = meanDegree - 1 + perronBound();
    }

    /** The Collatz-Wielandt bound on the spectral radius of D + rA, after a few power steps. */
    private double perronBound() {
        double[] vector = new double[size()];
        Arrays.setAll(vector, node -> Math.sqrt(neighbours.size(node)));
        double bound = 0;
        for (int step = 0; step < 3; step++) {
            double[] image = new double[size()];
            bound = 0;
            for (int node = 0; node < image.length; node++) {
                image[node] = neighbours.size(node) * vector[node] + r * neighbourSum(vector, node);
                bound = Math.max(bound, image[node] / vector[node]);
            }
            vector = image;
        }
        return bound;
    }

    private double neighbourSum(double[] vector, int node) {
        double sum = 0;
        for (int edge = neighbours.starts()[node]; edge < neighbours.starts()[node + 1]; edge++) {
            sum += vector[neighbours.rows()[edge]];
        }
        return sum;
    }

    /** Writes the product with a single vector. */
    void multiply(double[] vector, double[] product, ThreadPool pool) {
        pool.forEachRange(size(), NODES_PER_TASK, (range, from, to) -> {
            for (int node = from; node < to; node++) {
                product[node] =
                        (meanDegree - 1 + neighbours.size(node)) * vector[node] - r * neighbourSum(vector, node);
            }
        });
    }

    double r() {
        return r;
    }

    @Override
    public int size() {
        return neighbours.count();
    }

    @Override
    public double upperBound() {
        return upperBound;
    }

    @Override
    public void multiply(double[] block, double[] product, int width, ThreadPool pool) {
        sums.write(block, product, width, pool, (range, from, to) -> {
            for (int node = from; node < to; node++) {
                double diagonal = meanDegree - 1 + neighbours.size(node);
                for (int i = node * width; i < (node + 1) * width; i++) {
                    product[i] = diagonal * block[i] - r * product[i];
                }
            }
        });
    }
}
