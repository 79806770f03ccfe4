package dev.crossview.analysis;

import dev.crossview.fit.Fit;
import dev.crossview.fit.Posterior;
import dev.crossview.fit.Scales;
import dev.crossview.inference.EdgeOverlap;
import dev.crossview.inference.PermutationTest;
import dev.crossview.inference.Strata;
import dev.crossview.inference.labels.AdjustedRand;
import dev.crossview.view.InputException;
import dev.crossview.view.Internal;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Network;
import dev.crossview.view.NodeIds;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The test of two views that were each fitted on their own nodes, on the nodes that they share. */
@Internal
public final class OverlapTest {
    /** A screen spends most of its time on partitions, so a scale has only as many as hold these nodes, or two. */
    private static final int NODES_OF_ALL_PARTITIONS = 900;

    private final List<FittedView> fits;
    private final Strata strata;
    private final long seed;
    private final PermutationTest test;

    private OverlapTest(List<FittedView> fits, Strata strata, MethodDefinition method, long seed) {
        this.fits = fits;
        this.strata = strata;
        this.seed = seed;
        method.checkSizes(fits.stream().map(FitSize::of).toList());
        test = new PermutationTest(
                List.of(0, 1), method.statistic(fits, List.of(strata), seed, true), List.of(strata), seed);
    }

    /** Throws {@link InputException} if the two cannot be tested on these nodes. Only the first method is used. */
    public static OverlapTest of(
            FittedView first,
            FittedView second,
            NodeIds shared,
            @Nullable MembershipTable known,
            Options options,
            long seed) {
        List<NodeIds> own = List.of(
                first.fit().memberships().nodes(), second.fit().memberships().nodes());
        if (own.stream().anyMatch(NodeIds::positional)
                && own.stream().anyMatch(nodes -> nodes.size() > shared.size())) {
            throw new InputException(
                    "NO_NODE_IDS", "One of them names no nodes, and the other has not the same numbers.");
        }
        Strata strata =
                known == null ? Strata.free(shared.size()) : Strata.ofLabels(NullHypothesis.labels(known, shared));
        List<FittedView> onShared = List.of(restricted(first, shared), restricted(second, shared));
        Network network = second.network() != null ? second.network() : first.network();
        if (network != null && options.nullOf(options.methods().get(0), true) == Options.Null.DEGREE) {
            // The fit saw the whole network, so those are the degrees that its communities may follow.
            strata = strata.splitByDegree(network, shared, onShared.get(second.network() != null ? 1 : 0)::partitions);
        }
        if (strata.orders() < 1 / Resolution.LEVEL) {
            throw new InputException("TOO_FEW_ORDERS", "The strata leave the shared nodes too few orders.");
        }
        return new OverlapTest(
                onShared, strata, MethodDefinition.of(options.methods().get(0)), seed);
    }

    private static FittedView restricted(FittedView whole, NodeIds shared) {
        Fit fit = Posterior.restricted(whole.fit(), shared);
        Scales scales = whole.scales();
        // Partitions may still tell apart the nodes that a model does not.
        if (scales.partitions().isEmpty()) {
            Posterior.requireSeveral(fit.k());
        }
        int partitions = Math.max(2, NODES_OF_ALL_PARTITIONS / shared.size());
        Network network = whole.network();
        return new FittedView(
                fit,
                network == null ? null : network.restrictTo(shared),
                new Scales(
                        Scales.select(
                                scales.partitions().stream()
                                        .map(scale -> scale.subList(0, Math.min(partitions, scale.size())))
                                        .toList(),
                                whole.fit().memberships().nodes().rowsOf(shared)),
                        scales.generous() == null ? null : Posterior.restricted(scales.generous(), shared)));
    }

    public PermutationTest test() {
        return test;
    }

    /** The adjusted Rand index of the most probable labels and of a partition at each scale, under the test's own null. */
    public double effectSize() {
        return AdjustedRand.of(labels(fits.get(0)), labels(fits.get(1)), strata, seed);
    }

    /** Whether two networks share far more edges than their communities and degrees explain. */
    public boolean sharesEdges() {
        Network first = fits.get(0).network();
        Network second = fits.get(1).network();
        return first != null
                && second != null
                && EdgeOverlap.between(
                                first,
                                fits.get(0).fit().labels(),
                                second,
                                fits.get(1).fit().labels())
                        .matters();
    }

    private static List<int[]> labels(FittedView fitted) {
        return Stream.concat(
                        Stream.of(fitted.fit().labels()),
                        fitted.scales().partitions().stream().map(scale -> scale.get(0)))
                .toList();
    }
}
