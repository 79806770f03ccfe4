package dev.crossview.analysis;

import dev.crossview.fit.Estimate;
import dev.crossview.fit.Fit;
import dev.crossview.fit.FitOptions;
import dev.crossview.fit.FitOrder;
import dev.crossview.fit.NetworkFit;
import dev.crossview.fit.Posterior;
import dev.crossview.fit.mixture.FeatureFitter;
import dev.crossview.fit.network.NetworkFitter;
import dev.crossview.numeric.NeighbourSums;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.FeatureTable;
import dev.crossview.view.Internal;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Network;
import dev.crossview.view.NodeIds;
import dev.crossview.view.View;
import java.util.stream.IntStream;

/** The ways to fit a view. A version is part of every stored fit's key: raise it with any change that can alter a fit. */
@Internal
public enum FitAlgorithm {
    AS_GIVEN(1, 1),
    PAPER(2, 3),
    REFINED(2, 3),
    MIXTURE(2, 2),
    /** It holds a refined fit or a mixture, so its versions count theirs too. */
    MULTISCALE(1 + REFINED.version + MIXTURE.version, 1 + REFINED.versionIfLarge + MIXTURE.versionIfLarge);

    private final int version;

    /** Large views take paths of their own, and a change to those need not discard the stored fits of all others. */
    private final int versionIfLarge;

    FitAlgorithm(int version, int versionIfLarge) {
        this.version = version;
        this.versionIfLarge = versionIfLarge;
    }

    int version(int nodes) {
        return nodes > NeighbourSums.MAX_ROWS_IN_DOUBLES ? versionIfLarge : version;
    }

    boolean isRandom() {
        return this != AS_GIVEN;
    }

    /**
     * Fits all of a view, and gives the memberships of some of its nodes.
     *
     * @throws dev.crossview.view.InputException with a message that calls the view "it"
     */
    public FittedView fit(View view, NodeIds tested, FitOptions options, long seed, ThreadPool pool) {
        return switch (this) {
            case AS_GIVEN -> FittedView.of(Posterior.asGiven((MembershipTable) view, tested), view);
            case PAPER ->
                FittedView.of(fitNetwork((Network) view, tested, options, NetworkFit.PAPER, seed, pool), view);
            case REFINED ->
                FittedView.of(fitNetwork((Network) view, tested, options, NetworkFit.REFINED, seed, pool), view);
            case MIXTURE -> FittedView.of(fitFeatures((FeatureTable) view, tested, options, seed, pool), view);
            case MULTISCALE -> new MultiscaleFitter(view, tested, options, seed, pool).fit();
        };
    }

    private static Fit fitNetwork(
            Network network, NodeIds tested, FitOptions options, NetworkFit algorithm, long seed, ThreadPool pool) {
        Network connected = network.restrictTo(network.nodes()
                .select(IntStream.range(0, network.nodes().size())
                        .filter(node -> network.degree(node) > 0)
                        .toArray()));
        FitOrder order = FitOrder.of(connected, seed);
        Estimate estimate = NetworkFitter.fit(order.apply(connected), options, algorithm, order.seed(), pool);
        return Posterior.toFit(order.restore(estimate), connected.nodes(), tested);
    }

    private static Fit fitFeatures(FeatureTable table, NodeIds tested, FitOptions options, long seed, ThreadPool pool) {
        FitOrder order = FitOrder.of(table, seed);
        Estimate estimate = FeatureFitter.fit(order.apply(table), options, order.seed(), pool);
        return Posterior.toFit(order.restore(estimate), table.nodes(), tested);
    }
}
