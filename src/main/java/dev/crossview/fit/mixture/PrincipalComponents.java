package dev.crossview.fit.mixture;

import dev.crossview.numeric.EigenSolver;
import dev.crossview.numeric.Eigenpairs;
import dev.crossview.numeric.Points;
import dev.crossview.numeric.SymmetricOperator;
import dev.crossview.numeric.ThreadPool;
import java.util.Arrays;

/** The leading principal components of centred points, found without forming their covariance matrix. */
final class PrincipalComponents {
    /** Of the residuals, as a share of the smallest variance that is wanted. */
    private static final double TOLERANCE = 1e-4;

    private static final int MAX_PRODUCTS = 300;

    /** A component with a smaller share of the largest variance is rounding error. */
    private static final double MIN_VARIANCE = 1e-14;

    private PrincipalComponents() {}

    /** The scores on {@code wanted} components, or on fewer if the points span fewer dimensions. */
    static Points of(Points points, int wanted, long seed, ThreadPool pool) {
        int count = Math.min(wanted, Math.min(points.width(), points.n() - 1));
        Eigenpairs pairs = EigenSolver.smallest(
                negatedScatter(points),
                count,
                Math.max(8, count / 3),
                found -> found.residualsBelow(-TOLERANCE * found.values()[count - 1])
                        || found.products() >= MAX_PRODUCTS,
                seed,
                pool);
        double[] kept = Arrays.stream(pairs.values())
                .filter(value -> value < MIN_VARIANCE * pairs.values()[0])
                .map(value -> 1)
                .toArray();
        return new Points(points.n(), pairs.width(), points.times(pairs.vectors(), pairs.width(), pool))
                .scaledColumns(kept);
    }

    /** −XᵀX, whose smallest eigenvalues belong to the leading components. */
    private static SymmetricOperator negatedScatter(Points points) {
        return SymmetricOperator.of(points.width(), 0, (block, work, product, width, pool) -> {
            double[] sums = points.weightedSums(points.times(block, width, pool), width, pool);
            Arrays.setAll(product, i -> -sums[i]);
        });
    }
}
