package dev.crossview.fit.network;

import dev.crossview.fit.Estimate;
import dev.crossview.fit.edges.EdgeClasses;
import dev.crossview.fit.edges.EdgeSignal;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.Network;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.List;

/** Step 1 of the paper's Algorithm 1: spectral clustering with perturbations, then pseudo-likelihood EM. */
final class PaperFit {

    private PaperFit() {}

    /** The network must have no isolated nodes. */
    static Estimate fit(Network network, EdgeSignal signal, int k, long seed, ThreadPool pool) {
        SpectralStart start = signal.labels(k)
                .map(labels -> new SpectralStart(labels, List.of()))
                .orElseGet(() -> SpectralStart.of(network, k, seed, pool));
        EdgeClasses classes = signal.classes(start.labels(), k);
        MixtureEm em = classes.count() == 1
                ? new PseudoLikelihoodEm(network, start.labels(), k, pool)
                : new ClassEm(network, classes, start.labels(), k, pool);
        List<Warning> warnings = new ArrayList<>(start.warnings());
        if (!em.run()) {
            warnings.add(new Warning(
                    "EM_NOT_CONVERGED", "EM was stopped before its likelihood settled. The test is still valid."));
        }
        return new Estimate(k, em.posterior(), em.logLikelihood(), false, classes.model(), warnings);
    }
}
