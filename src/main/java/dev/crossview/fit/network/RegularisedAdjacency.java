package dev.crossview.fit.network;

import dev.crossview.numeric.NeighbourSums;
import dev.crossview.numeric.RowGroups;
import dev.crossview.numeric.SymmetricOperator;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.Network;
import java.util.Arrays;

/** ±(D + τI)^−½ A (D + τI)^−½, where τ is the mean degree (Qin and Rohe 2013). */
final class RegularisedAdjacency implements SymmetricOperator {
    private static final int NODES_PER_TASK = 2048;

    private final NeighbourSums sums;
    private final double sign;
    private final double[] scales;
    private final double bound;
    private double[] scaled = new double[0];

    RegularisedAdjacency(Network network, double sign) {
        this.sign = sign;
        sums = NeighbourSums.of(new RowGroups(network.offsets(), network.neighbours()));
        int[] degrees = network.degrees();
        double tau = 2.0 * network.edgeCount() / degrees.length;
        scales = Arrays.stream(degrees)
                .mapToDouble(degree -> 1 / Math.sqrt(degree + tau))
                .toArray();
        // The largest row sum of (D + τI)⁻¹A, which has the same eigenvalues.
        int largest = Arrays.stream(degrees).max().orElseThrow();
        bound = largest / (largest + tau);
    }

    @Override
    public int size() {
        return scales.length;
    }

    @Override
    public double upperBound() {
        return bound;
    }

    @Override
    public void multiply(double[] block, double[] product, int width, ThreadPool pool) {
        if (scaled.length != block.length) {
            scaled = new double[block.length];
        }
        pool.forEachRange(size(), NODES_PER_TASK, (range, from, to) -> scale(block, scaled, sign, width, from, to));
        sums.write(scaled, product, width, pool, (range, from, to) -> scale(product, product, 1, width, from, to));
    }

    private void scale(double[] block, double[] out, double factor, int width, int from, int to) {
        for (int node = from; node < to; node++) {
            double scale = factor * scales[node];
            for (int i = node * width; i < (node + 1) * width; i++) {
                out[i] = scale * block[i];
            }
        }
    }
}
