package dev.crossview.fit.network;

import dev.crossview.fit.FitEstimate;
import dev.crossview.fit.FitOptions;
import dev.crossview.fit.NetworkFit;
import dev.crossview.fit.edges.EdgeSignal;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.InputException;
import dev.crossview.view.Network;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.List;

/** Chooses K for a network that has no isolated nodes, and fits it. */
public final class NetworkFitter {
    /** The cap of the authors' R package, which looks at 15 eigenvalues. */
    private static final int DEFAULT_MAX_K = 14;

    private NetworkFitter() {}

    public static FitEstimate fit(
            Network network, FitOptions options, NetworkFit algorithm, long seed, ThreadPool pool) {
        int n = network.nodes().size();
        if (n == 0) {
            throw new InputException("NO_EDGES", "It has no edges among the nodes to be fitted.");
        }
        List<Warning> warnings = new ArrayList<>();
        Density.check(network).ifPresent(warnings::add);
        int maxK = options.maxK().orElse(DEFAULT_MAX_K);
        EdgeSignal signal = EdgeSignal.of(network, options.k().orElse(maxK), options.withoutSending(), seed, pool);
        signal.warning().ifPresent(warnings::add);
        int k = options.k()
                .orElseGet(() ->
                        signal.communities(maxK).orElseGet(() -> CommunityCount.estimate(network, maxK, seed, pool)));
        if (k > n) {
            throw new InputException(
                    "K_TOO_LARGE", "K = " + k + " is more than its " + n + " nodes that have edges. Lower --k.");
        }
        FitEstimate estimate = switch (algorithm) {
            case PAPER -> PaperFit.fit(network, signal, k, seed, pool);
            case REFINED -> RefinedFit.fit(network, signal, k, seed, pool);
        };
        boolean capped = options.k().isEmpty() && k == maxK;
        warnings.addAll(estimate.warnings());
        if (capped) {
            warnings.add(new Warning(
                    "K_CAPPED",
                    "K reached its cap of " + maxK + ", so there may be more communities. Raise --max-k to look."));
        }
        return new FitEstimate(
                estimate.k(), estimate.posterior(), estimate.logLikelihood(), capped, estimate.model(), warnings);
    }
}
