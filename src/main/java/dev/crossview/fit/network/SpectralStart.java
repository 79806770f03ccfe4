package dev.crossview.fit.network;

import dev.crossview.numeric.EigenSolver;
import dev.crossview.numeric.Eigenpairs;
import dev.crossview.numeric.KMeans;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.Network;
import dev.crossview.view.Warning;
import java.util.List;

/**
 * Starting labels by spectral clustering with perturbations (Amini, Chen, Bickel and Levina 2013).
 *
 * @param warnings set if the eigenvectors did not converge
 */
record SpectralStart(int[] labels, List<Warning> warnings) {
    /** What each node's degree is raised by, as a share of the mean degree. */
    private static final double PERTURBATION = 0.25;

    /** On the scale of the largest eigenvalue, which is 1. */
    private static final double TOLERANCE = 1e-4;

    /** Above this many nodes a digit less will do: the error of k-means' sample is far larger. */
    private static final int LARGE = 50_000;

    /** Eigenvectors inside the bulk of a large network are noise that takes very long to converge. */
    private static final double MAX_EDGE_VISITS = 5e8;

    /** Clusters a network that has no isolated nodes. */
    static SpectralStart of(Network network, int k, long seed, ThreadPool pool) {
        int n = network.nodes().size();
        double tolerance = n > LARGE ? 10 * TOLERANCE : TOLERANCE;
        int maxProducts = (int) Math.max(50, Math.min(3_000, MAX_EDGE_VISITS / network.edgeCount()));
        Eigenpairs pairs = EigenSolver.smallest(
                Adjacency.perturbed(network, PERTURBATION),
                k,
                Math.max(2, k / 4),
                found -> found.residualsBelow(tolerance) || found.products() >= maxProducts,
                seed,
                pool);
        double[] points = new double[n * k];
        for (int node = 0; node < n; node++) {
            System.arraycopy(pairs.vectors(), node * pairs.width(), points, node * k, k);
        }
        List<Warning> warnings = pairs.residualsBelow(tolerance)
                ? List.of()
                : List.of(new Warning(
                        "START_NOT_CONVERGED",
                        "Some of the " + k + " eigenvectors did not converge, which suggests fewer communities."
                                + " The test is still valid."));
        // On real networks the rows have far outliers. Spread starts would spend most of the K centres on them.
        return new SpectralStart(KMeans.labels(points, n, k, k, KMeans.Start.UNIFORM, seed, pool), warnings);
    }
}
