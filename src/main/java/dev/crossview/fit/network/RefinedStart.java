package dev.crossview.fit.network;

import dev.crossview.numeric.EigenSolver;
import dev.crossview.numeric.Eigenpairs;
import dev.crossview.numeric.KMeans;
import dev.crossview.numeric.NeighbourSums;
import dev.crossview.numeric.Points;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.Network;
import java.util.Arrays;
import java.util.function.Predicate;

/**
 * Starting labels for the refined fit: k-means on eigenvectors of {@link Adjacency#regularised}, with each node's row
 * scaled to length 1 so that its degree does not count.
 *
 * <p>Assortative communities show at the top of the spectrum and disassortative ones at the bottom, while noise fills
 * both ends alike. Taking the eigenvalues of largest size would mix in noise from the wrong end whenever communities
 * are faint, and EM does not recover from that. So the end that reaches further is favoured.
 */
final class RefinedStart {
    /** What the eigenvalues of the other end are multiplied by when the two ends compete. */
    private static final double HANDICAP = 0.85;

    /** Belief propagation does the fine work, so rough eigenvectors will do. */
    private static final double TOLERANCE = 1e-3;

    private static final int MAX_PRODUCTS = 200;

    private RefinedStart() {}

    /** The network must have no isolated nodes. */
    static int[] labels(Network network, int k, long seed, ThreadPool pool) {
        boolean large = network.nodes().size() > NeighbourSums.MAX_ROWS_IN_DOUBLES;
        Eigenpairs top = end(network, -1, k, found -> false, seed, pool);
        Eigenpairs bottom = end(network, 1, k - 1, found -> large && isOutdone(found, top), seed, pool);
        // The first eigenvector only follows the degrees. Values are negated at the top, so lower is further out.
        boolean assortative = Arrays.stream(top.values(), 1, k).sum()
                <= Arrays.stream(bottom.values()).sum();
        double topWeight = assortative ? 1 : HANDICAP;
        double bottomWeight = assortative ? HANDICAP : 1;
        int fromTop = 1;
        for (int taken = 1; taken < k; taken++) {
            if (topWeight * top.values()[fromTop] <= bottomWeight * bottom.values()[taken - fromTop]) {
                fromTop++;
            }
        }
        int n = network.nodes().size();
        double[] points = new double[n * k];
        for (int node = 0; node < n; node++) {
            System.arraycopy(top.vectors(), node * top.width(), points, node * k, fromTop);
            System.arraycopy(bottom.vectors(), node * bottom.width(), points, node * k + fromTop, k - fromTop);
        }
        return KMeans.labels(new Points(n, k, points).unitRows().values(), n, k, k, seed, pool);
    }

    /** Whether, after as many products as the top took, no value of the bottom can compete. Noise converges slowly. */
    private static boolean isOutdone(Eigenpairs bottom, Eigenpairs top) {
        return bottom.products() >= top.products()
                && bottom.values()[0] - bottom.residuals()[0] > top.values()[top.values().length - 1];
    }

    private static Eigenpairs end(
            Network network, double sign, int count, Predicate<Eigenpairs> useless, long seed, ThreadPool pool) {
        return EigenSolver.smallest(
                Adjacency.regularised(network, sign),
                count,
                Math.max(2, count / 3),
                found -> found.residualsBelow(TOLERANCE) || found.products() >= MAX_PRODUCTS || useless.test(found),
                seed,
                pool);
    }
}
