package dev.crossview.analysis.fitting;

import dev.crossview.fit.FitEstimate;
import dev.crossview.fit.FitOptions;
import dev.crossview.fit.FitOrder;
import dev.crossview.fit.NetworkFit;
import dev.crossview.fit.Posterior;
import dev.crossview.fit.Scales;
import dev.crossview.fit.edges.EdgeSignal;
import dev.crossview.fit.mixture.FeatureFitter;
import dev.crossview.fit.network.NetworkFitter;
import dev.crossview.numeric.NeighbourSums;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.ContentHash;
import dev.crossview.view.FeatureTable;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Network;
import dev.crossview.view.NodeIds;
import dev.crossview.view.View;

/**
 * A way to fit a view.
 *
 * @param version part of every stored fit's key: raise it with any change that can alter a fit
 * @param versionIfLarge large views take paths of their own, and a change to those need not discard all other fits
 */
public record FitAlgorithm(String name, int version, int versionIfLarge, Fitter fitter) {
    public static final FitAlgorithm AS_GIVEN = new FitAlgorithm("AS_GIVEN", 1, 1, FitAlgorithm::asGiven);
    public static final FitAlgorithm PAPER = new FitAlgorithm("PAPER", 2, 3, ofNetworks(NetworkFit.PAPER));
    public static final FitAlgorithm REFINED = new FitAlgorithm("REFINED", 2, 3, ofNetworks(NetworkFit.REFINED));
    public static final FitAlgorithm MIXTURE = new FitAlgorithm("MIXTURE", 2, 2, FitAlgorithm::mixture);

    /** It holds a refined fit or a mixture, so its versions count theirs too. */
    public static final FitAlgorithm MULTISCALE = new FitAlgorithm(
            "MULTISCALE",
            1 + REFINED.version + MIXTURE.version,
            1 + REFINED.versionIfLarge + MIXTURE.versionIfLarge,
            (view, tested, options, seed, pool) -> new MultiscaleFitter(view, tested, options, seed, pool).fit());

    /** Its weights come from a refined fit, whose versions it counts too. */
    public static final FitAlgorithm CROSS_FIT =
            new FitAlgorithm("CROSS_FIT", 1 + REFINED.version, 1 + REFINED.versionIfLarge, new CrossFitter(160));
    /** With fewer dealings, since a screen scores each one again for every pair. */
    public static final FitAlgorithm BRIEF_CROSS_FIT =
            new FitAlgorithm("BRIEF_CROSS_FIT", CROSS_FIT.version, CROSS_FIT.versionIfLarge, new CrossFitter(50));

    /** Stored keys hold the seed within this text. It must never change, whatever options are added. */
    private static final String SEED_IN_KEY = "{fit=paper, fit-on=shared, full-null=false, method=p2lrt, null=free,"
            + " pairwise=false, permutations=9999, seed=%s, stop-early=false}";

    /** Fits all of a view, and gives the memberships of some of its nodes. Its errors call the view "it". */
    public interface Fitter {
        FittedView fit(View view, NodeIds tested, FitOptions options, long seed, ThreadPool pool);
    }

    /** A hash of everything that the fit sees. The view's name and its peers' content are not part of it. */
    public String key(View view, NodeIds tested, FitOptions options, long seed) {
        ContentHash hash = new ContentHash()
                .add(name)
                .add(view.nodes().size() > NeighbourSums.MAX_ROWS_IN_DOUBLES ? versionIfLarge : version);
        if (view instanceof Network network && !network.edgeType().plain()) {
            hash.add(EdgeSignal.VERSION);
        }
        view.addTo(hash);
        tested.addTo(hash);
        return hash.add(options.asMap() + (options.withoutSending() ? " without sending" : ""))
                .add(SEED_IN_KEY.formatted(equals(AS_GIVEN) ? 1 : seed))
                .hex();
    }

    private static FittedView asGiven(View view, NodeIds tested, FitOptions options, long seed, ThreadPool pool) {
        return FittedView.of(Posterior.asGiven((MembershipTable) view, tested), view, Scales.NONE);
    }

    private static Fitter ofNetworks(NetworkFit algorithm) {
        return (view, tested, options, seed, pool) -> {
            Network connected = ((Network) view).withoutIsolatedNodes();
            FitOrder order = FitOrder.of(connected, seed);
            FitEstimate estimate = NetworkFitter.fit(order.apply(connected), options, algorithm, order.seed(), pool);
            return FittedView.of(
                    Posterior.toFit(order.restore(estimate), connected.nodes(), tested), view, Scales.NONE);
        };
    }

    private static FittedView mixture(View view, NodeIds tested, FitOptions options, long seed, ThreadPool pool) {
        FitOrder order = FitOrder.of(view, seed);
        FitEstimate estimate = FeatureFitter.fit(order.apply((FeatureTable) view), options, order.seed(), pool);
        return FittedView.of(Posterior.toFit(order.restore(estimate), view.nodes(), tested), view, Scales.NONE);
    }
}
