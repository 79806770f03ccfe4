package dev.crossview.analysis;

import dev.crossview.fit.Estimate;
import dev.crossview.fit.Fit;
import dev.crossview.fit.FitOptions;
import dev.crossview.fit.NetworkFit;
import dev.crossview.fit.Posterior;
import dev.crossview.fit.mixture.FeatureFitter;
import dev.crossview.fit.network.NetworkFitter;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.FeatureTable;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Network;
import dev.crossview.view.NodeIds;
import dev.crossview.view.View;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Fits a view of any kind. */
public final class Fitter {
    /** Part of every stored fit's name. Raise it with any change that can alter a fit. */
    public static final int ALGORITHM_VERSION = 1;

    private Fitter() {}

    /**
     * Fits all of a view, and gives the memberships of some of its nodes.
     *
     * @throws dev.crossview.view.InputException with a message that calls the view "it"
     */
    public static Fit fit(
            View view, NodeIds tested, FitOptions options, NetworkFit algorithm, long seed, ThreadPool pool) {
        if (view instanceof MembershipTable table) {
            List<Warning> warnings = new ArrayList<>();
            Posterior posterior = Posterior.of(table.restrictTo(tested)).withoutEmptyColumns(warnings);
            return new Fit(posterior.table(), posterior.pi(), null, false, null, List.copyOf(warnings));
        }
        if (view instanceof Network network) {
            Network connected = network.restrictTo(network.nodes()
                    .select(IntStream.range(0, network.nodes().size())
                            .filter(node -> network.degree(node) > 0)
                            .toArray()));
            return finish(NetworkFitter.fit(connected, options, algorithm, seed, pool), connected.nodes(), tested);
        }
        return finish(FeatureFitter.fit((FeatureTable) view, options, seed, pool), view.nodes(), tested);
    }

    private static Fit finish(Estimate estimate, NodeIds fitted, NodeIds tested) {
        List<Warning> warnings = new ArrayList<>(estimate.warnings());
        Posterior posterior = Posterior.numbered(fitted, estimate.k(), estimate.posterior())
                .refittedOn(fitted.intersect(tested))
                .largestFirst()
                .withoutEmptyComponents(warnings);
        return new Fit(
                posterior.extendedTo(tested),
                posterior.pi(),
                estimate.logLikelihood(),
                estimate.kCapped(),
                estimate.model(),
                List.copyOf(warnings));
    }
}
