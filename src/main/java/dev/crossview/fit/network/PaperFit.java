package dev.crossview.fit.network;

import dev.crossview.fit.FitEstimate;
import dev.crossview.fit.edges.EdgeClasses;
import dev.crossview.fit.edges.EdgeSignal;
import dev.crossview.numeric.EigenSolver;
import dev.crossview.numeric.Eigenpairs;
import dev.crossview.numeric.KMeans;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.Network;
import dev.crossview.view.Rows;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.List;

/** Step 1 of the paper's Algorithm 1: spectral clustering with perturbations, then pseudo-likelihood EM. */
final class PaperFit {
    private PaperFit() {}

    /** Where EM for a mixture of multinomials on the rows of b̂ ended. The posterior is nodes × k, row-major. */
    record Mixture(double[] posterior, double logLikelihood, boolean settled) {}

    /** The network must have no isolated nodes. */
    static FitEstimate fit(Network network, EdgeSignal signal, int k, long seed, ThreadPool pool) {
        SpectralStart start = signal.labels(k)
                .map(labels -> new SpectralStart(labels, List.of()))
                .orElseGet(() -> SpectralStart.of(network, k, seed, pool));
        EdgeClasses classes = signal.classes(start.labels(), k);
        Mixture em = classes.count() == 1
                ? new PseudoLikelihoodEm(network, start.labels(), k, pool).run()
                : new ClassEm(network, classes, start.labels(), k, pool).run();
        List<Warning> warnings = new ArrayList<>(start.warnings());
        if (!em.settled()) {
            warnings.add(new Warning(
                    "EM_NOT_CONVERGED", "EM was stopped before its likelihood settled. The test is still valid."));
        }
        return new FitEstimate(k, em.posterior(), em.logLikelihood(), false, classes.model(), warnings);
    }

    /**
     * Starting labels by spectral clustering with perturbations (Amini, Chen, Bickel and Levina 2013).
     *
     * @param warnings set if the eigenvectors did not converge
     */
    private record SpectralStart(int[] labels, List<Warning> warnings) {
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
            double[] points = Rows.firstColumns(pairs.vectors(), pairs.width(), k);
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
}
