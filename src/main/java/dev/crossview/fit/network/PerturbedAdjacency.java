package dev.crossview.fit.network;

import dev.crossview.numeric.NeighbourSums;
import dev.crossview.numeric.RowGroups;
import dev.crossview.numeric.Sums;
import dev.crossview.numeric.SymmetricOperator;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.Network;
import java.util.Arrays;

/**
 * −L², where L is the adjacency matrix with a constant added to every entry, normalised symmetrically by its new
 * degrees. The smallest eigenvalues of −L² belong to the eigenvalues of L that are largest in absolute value. The
 * constant has rank one and is never formed.
 */
final class PerturbedAdjacency implements SymmetricOperator {
    private static final int NODES_PER_TASK = 2048;

    private final NeighbourSums sums;
    private final double constant;
    private final double[] inverseDegree;
    private final double[] inverseRootDegree;
    private double[] halfway = new double[0];

    /** The constant is {@code perturbation} times the mean degree over n. */
    PerturbedAdjacency(Network network, double perturbation) {
        int n = network.nodes().size();
        double addedDegree = perturbation * 2 * network.edgeCount() / n;
        sums = NeighbourSums.of(new RowGroups(network.offsets(), network.neighbours()));
        constant = addedDegree / n;
        inverseDegree = Arrays.stream(network.degrees())
                .mapToDouble(degree -> 1 / (degree + addedDegree))
                .toArray();
        inverseRootDegree = Arrays.stream(inverseDegree).map(Math::sqrt).toArray();
    }

    @Override
    public int size() {
        return inverseDegree.length;
    }

    @Override
    public double upperBound() {
        return 0;
    }

    @Override
    public void multiply(double[] block, double[] product, int width, ThreadPool pool) {
        if (halfway.length != block.length) {
            halfway = new double[block.length];
        }
        pool.forEachRange(size(), NODES_PER_TASK, (range, from, to) -> {
            for (int node = from; node < to; node++) {
                double scale = -inverseRootDegree[node];
                for (int i = node * width; i < (node + 1) * width; i++) {
                    product[i] = scale * block[i];
                }
            }
        });
        spread(product, halfway, inverseDegree, width, pool);
        spread(halfway, product, inverseRootDegree, width, pool);
    }

    /** Multiplies by the perturbed adjacency matrix, then scales the rows. */
    private void spread(double[] block, double[] product, double[] scales, int width, ThreadPool pool) {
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
