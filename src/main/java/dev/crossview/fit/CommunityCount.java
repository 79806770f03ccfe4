package dev.crossview.fit;

import dev.crossview.numeric.EigenSolver;
import dev.crossview.numeric.Eigenpairs;
import dev.crossview.numeric.Workers;
import dev.crossview.view.Network;

/**
 * Le and Levina's estimate of K from the smallest eigenvalues ρ of the Bethe Hessian: the largest k with
 * ρₖ₊₁ > 5ρₖ, and at least 2. Every negative ρₖ passes that test.
 */
final class CommunityCount {
    private static final int RATIO = 5;

    /** Above this many nodes, eigenvalues at the edge of the bulk lie too close together to be told apart in time. */
    private static final int MOST_NODES_TO_RESOLVE = 50_000;

    private static final int MOST_PRODUCTS = 3_000;

    private CommunityCount() {}

    /** The network must have no isolated nodes. */
    static int estimate(Network network, int maxK, long seed, Workers workers) {
        BetheHessian hessian = new BetheHessian(network);
        int wanted = Math.min(maxK + 1, hessian.size());
        boolean large = hessian.size() > MOST_NODES_TO_RESOLVE;
        int least = productsToUncover(hessian);
        int most = large ? least : Math.max(least, MOST_PRODUCTS);
        double[] values = EigenSolver.smallest(
                        hessian,
                        wanted,
                        large ? 1 : 4,
                        pairs -> pairs.values()[wanted - 2] < 0
                                || pairs.products() >= most
                                || (pairs.products() >= least && settled(pairs)),
                        seed,
                        workers)
                .values();
        double rounding = 1e-9 * hessian.upperBound();
        int k = wanted - 1;
        while (k > 2 && values[k] <= RATIO * values[k - 1] + rounding) {
            k--;
        }
        return Math.max(2, k);
    }

    /** Enough Chebyshev steps for an eigenvalue of −r/10 to rise well clear of the bulk, from a random start. */
    private static int productsToUncover(BetheHessian hessian) {
        double amplification = 2.5 * Math.sqrt(hessian.size());
        return (int) (Math.log(amplification) / (2 * Math.sqrt(hessian.r() / 10 / hessian.upperBound())));
    }

    /** Whether each test down to the first that passes has the same answer anywhere within the residuals. */
    private static boolean settled(Eigenpairs pairs) {
        double[] values = pairs.values();
        double[] residuals = pairs.residuals();
        for (int k = values.length - 1; k > 2; k--) {
            if (values[k - 1] < 0 || values[k] - residuals[k] > RATIO * values[k - 1]) {
                return true;
            }
            if (residuals[k - 1] > values[k - 1] / 10 || values[k] > RATIO * (values[k - 1] - residuals[k - 1])) {
                return false;
            }
        }
        return true;
    }
}
