package dev.crossview.fit.network;

import dev.crossview.numeric.DefinitenessProbe;
import dev.crossview.numeric.EigenSolver;
import dev.crossview.numeric.Eigenpairs;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.Network;
import java.util.Arrays;
import java.util.function.Predicate;

/**
 * Le and Levina's estimate of K from the smallest eigenvalues ρ of the Bethe Hessian: the largest k with
 * ρₖ₊₁ > 5ρₖ, and at least 2. Every negative ρₖ passes that test.
 */
final class CommunityCount {
    private static final int RATIO = 5;

    /**
     * In a larger network the positive eigenvalues crowd at the edge of the bulk. Telling them apart would take
     * thousands of products, and their ratios are noise, so only the negative ones are counted.
     */
    private static final int MAX_NODES_FOR_RATIOS = 50_000;

    private static final int MAX_PRODUCTS = 3_000;

    private CommunityCount() {}

    /** The network must have no isolated nodes. */
    static int estimate(Network network, int maxK, long seed, ThreadPool pool) {
        BetheHessian hessian = new BetheHessian(network);
        return Math.max(
                2,
                hessian.size() > MAX_NODES_FOR_RATIOS
                        ? bySigns(hessian, maxK, seed, pool)
                        : byRatios(hessian, maxK, seed, pool));
    }

    private static int byRatios(BetheHessian hessian, int maxK, long seed, ThreadPool pool) {
        int wanted = Math.min(maxK + 1, hessian.size());
        int least = productsToUncover(hessian);
        Predicate<Eigenpairs> enough = pairs -> negatives(pairs) >= maxK
                || (pairs.products() >= least && (pairs.products() >= MAX_PRODUCTS || settled(pairs)));
        double[] values =
                EigenSolver.smallest(hessian, wanted, 4, enough, seed, pool).values();
        double rounding = 1e-9 * hessian.upperBound();
        int k = wanted - 1;
        while (k > 2 && values[k] <= RATIO * values[k - 1] + rounding) {
            k--;
        }
        return k;
    }

    static int bySigns(BetheHessian hessian, int maxK, long seed, ThreadPool pool) {
        int steps = productsToUncover(hessian);
        Predicate<Eigenpairs> enough = pairs -> negatives(pairs) == maxK
                || pairs.products() >= 2 * steps
                || new DefinitenessProbe(pairs, negatives(pairs), pool)
                        .staysPositive((vector, product) -> hessian.multiply(vector, product, pool), steps, seed);
        return negatives(EigenSolver.smallest(hessian, maxK, 2, enough, seed, pool));
    }

    /** A Ritz value is an upper bound, so a negative one is proof. */
    private static int negatives(Eigenpairs pairs) {
        return (int) Arrays.stream(pairs.values()).filter(value -> value < 0).count();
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
