package dev.crossview.fit.network;

import dev.crossview.numeric.NeighbourSums;
import dev.crossview.numeric.RowGroups;
import dev.crossview.numeric.Sums;
import dev.crossview.numeric.SymmetricOperator;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.Network;
import java.util.Arrays;

/** The normalised adjacency matrices whose eigenvectors start a fit. */
final class Adjacency {
    private static final int NODES_PER_TASK = 2048;

    private Adjacency() {}

    /**
     * −L², where L is the adjacency matrix with a constant added to every entry, normalised symmetrically by its new
     * degrees. The smallest eigenvalues of −L² belong to the eigenvalues of L that are largest in absolute value. The
     * constant is {@code perturbation} times the mean degree over n. It has rank one and is never formed.
     */
    static SymmetricOperator perturbed(Network network, double perturbation) {
        int n = network.nodes().size();
        double addedDegree = perturbation * 2 * network.edgeCount() / n;
        Perturbed matrix = new Perturbed(sumsOf(network), addedDegree / n);
        double[] inverses = Arrays.stream(network.degrees())
                .mapToDouble(degree -> 1 / (degree + addedDegree))
                .toArray();
        double[] roots = Arrays.stream(inverses).map(Math::sqrt).toArray();
        return SymmetricOperator.of(n, 0, (block, halfway, product, width, pool) -> {
            pool.forEachRange(n, NODES_PER_TASK, scaling(block, product, -1, roots, width));
            matrix.spread(product, halfway, inverses, width, pool);
            matrix.spread(halfway, product, roots, width, pool);
        });
    }

    /** ±(D + τI)^−½ A (D + τI)^−½, where τ is the mean degree (Qin and Rohe 2013). */
    static SymmetricOperator regularised(Network network, double sign) {
        NeighbourSums sums = sumsOf(network);
        int[] degrees = network.degrees();
        double tau = 2.0 * network.edgeCount() / degrees.length;
        double[] scales = Arrays.stream(degrees)
                .mapToDouble(degree -> 1 / Math.sqrt(degree + tau))
                .toArray();
        // The bound is the largest row sum of (D + τI)⁻¹A, which has the same eigenvalues.
        int largest = Arrays.stream(degrees).max().orElseThrow();
        return SymmetricOperator.of(
                degrees.length, largest / (largest + tau), (block, scaled, product, width, pool) -> {
                    pool.forEachRange(degrees.length, NODES_PER_TASK, scaling(block, scaled, sign, scales, width));
                    sums.write(scaled, product, width, pool, scaling(product, product, 1, scales, width));
                });
    }

    private static NeighbourSums sumsOf(Network network) {
        return NeighbourSums.of(new RowGroups(network.offsets(), network.neighbours()));
    }

    private static ThreadPool.RangeTask scaling(double[] block, double[] out, double sign, double[] scales, int width) {
        return (range, from, to) -> {
            for (int node = from; node < to; node++) {
                double scale = sign * scales[node];
                for (int i = node * width; i < (node + 1) * width; i++) {
                    out[i] = scale * block[i];
                }
            }
        };
    }

    private record Perturbed(NeighbourSums sums, double constant) {
        /** Multiplies by the perturbed adjacency matrix, then scales the rows. */
        void spread(double[] block, double[] product, double[] scales, int width, ThreadPool pool) {
            double[] added = Sums.ofColumns(block, width, pool);
            Arrays.setAll(added, column -> constant * added[column]);
            sums.write(block, product, width, pool, (range, from, to) -> {
                for (int node = from; node < to; node++) {
                    double scale = scales[node];
                    for (int column = 0; column < width; column++) {
                        product[node * width + column] = scale * (product[node * width + column] + added[column]);
                    }
                }
            });
        }
    }
}
