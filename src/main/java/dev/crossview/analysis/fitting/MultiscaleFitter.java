package dev.crossview.analysis.fitting;

import dev.crossview.fit.Fit;
import dev.crossview.fit.FitEstimate;
import dev.crossview.fit.FitOptions;
import dev.crossview.fit.FitOrder;
import dev.crossview.fit.Posterior;
import dev.crossview.fit.Scales;
import dev.crossview.fit.mixture.FeatureFitter;
import dev.crossview.fit.partition.Partitioner;
import dev.crossview.numeric.RowGroups;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.FeatureTable;
import dev.crossview.view.InputException;
import dev.crossview.view.Network;
import dev.crossview.view.NodeIds;
import dev.crossview.view.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fits a network or a feature table for the adaptive test: a block model or mixture, and partitions at all scales. */
final class MultiscaleFitter {
    /** The estimate of K is too small where communities are faint, and spare communities cost the fit little. */
    private static final int GENEROUS_K = 8;

    private static final int MIN_NODES_PER_BLOCK = 10;
    private static final int MIN_NODES_SIDE_BY_SIDE = 2_000;

    /** Failures of the model alone. The partitions still describe such a view. */
    private static final Set<String> MODEL_FAILURES = Set.of("ONE_COMMUNITY", "SINGULAR_MODEL");

    /** These would have the user tune a model that is only one of the scales. */
    private static final Set<String> MODEL_WARNINGS = Set.of(
            "K_CAPPED",
            "EMPTY_COMMUNITY",
            "REFINED_FIT_FAILED",
            "START_NOT_CONVERGED",
            "EM_NOT_CONVERGED",
            "SINGULAR_SKIPPED");

    private final View view;
    private final NodeIds tested;
    private final FitOptions options;
    private final long seed;
    private final ThreadPool pool;

    MultiscaleFitter(View view, NodeIds tested, FitOptions options, long seed, ThreadPool pool) {
        this.view = view;
        this.tested = tested;
        this.options = options;
        this.seed = seed;
        this.pool = pool;
    }

    FittedView fit() {
        List<Fit> modelled = new ArrayList<>();
        List<List<int[]>> partitions = new ArrayList<>();
        // Only weights make the partitions wait for the model, whose belief propagation has use for just one thread.
        boolean waits = view instanceof Network network && !network.edgeType().plain();
        boolean together = !waits && view.nodes().size() > MIN_NODES_SIDE_BY_SIDE;
        (together ? pool : ThreadPool.SERIAL).forEach(2, task -> {
            if (task == 0) {
                model(view, tested, options, seed, pool).ifPresent(modelled::add);
            } else {
                partitions.addAll(partitions(waits ? modelled.stream().findFirst() : Optional.empty()));
            }
        });
        Optional<Fit> model = modelled.stream().findFirst();
        Fit fit = model.orElseGet(() -> largestCommunities(partitions));
        int generousK = Math.min(GENEROUS_K, tested.size() / MIN_NODES_PER_BLOCK);
        boolean wanted = view instanceof Network network
                && options.k().isEmpty()
                && fit.k() < generousK
                && generousK <= Math.min(options.maxK().orElse(GENEROUS_K), network.edgeCount());
        Fit generous = wanted ? generous(generousK) : null;
        return FittedView.of(fit, view, new Scales(List.copyOf(partitions), generous));
    }

    private @Nullable Fit generous(int k) {
        try {
            return model(view, tested, options.withK(k), seed, pool).orElse(null);
        } catch (InputException e) {
            if (e.code().equals("K_TOO_LARGE")) {
                return null;
            }
            throw e;
        }
    }

    /** A block model or a mixture, if one can be fitted. */
    static Optional<Fit> model(View view, NodeIds tested, FitOptions chosen, long seed, ThreadPool pool) {
        FitAlgorithm algorithm = view instanceof Network ? FitAlgorithm.REFINED : FitAlgorithm.MIXTURE;
        try {
            Fit fit = algorithm.fitter().fit(view, tested, chosen, seed, pool).fit();
            return Optional.of(new Fit(
                    fit.memberships(),
                    fit.pi(),
                    fit.logLikelihood(),
                    fit.kCapped(),
                    fit.model(),
                    fit.warnings().stream()
                            .filter(warning -> !MODEL_WARNINGS.contains(warning.code()))
                            .toList()));
        } catch (InputException e) {
            if (MODEL_FAILURES.contains(e.code())) {
                return Optional.empty();
            }
            throw e;
        }
    }

    private List<List<int[]>> partitions(Optional<Fit> model) {
        FitOrder order = FitOrder.of(view, seed);
        int[] places = order.places();
        int[] testedPlaces = IntStream.of(view.nodes().rowsOf(tested))
                .map(row -> places[row])
                .toArray();
        int[] blocks = new int[places.length];
        Arrays.fill(blocks, -1);
        model.map(Fit::labels)
                .ifPresent(labels ->
                        IntStream.range(0, labels.length).forEach(node -> blocks[testedPlaces[node]] = labels[node]));
        List<List<int[]>> found = view instanceof Network network
                ? Partitioner.of(order.apply(network), blocks, order.seed(), pool)
                : Partitioner.of(
                        FeatureFitter.scores(
                                order.apply((FeatureTable) view),
                                options,
                                Partitioner.MAX_DIMENSIONS,
                                order.seed(),
                                pool),
                        order.seed(),
                        pool);
        return Scales.select(found, testedPlaces);
    }

    /** The coarsest partition that divides the nodes, with all but its largest communities taken as one. */
    private Fit largestCommunities(List<List<int[]>> partitions) {
        int[] labels = partitions.stream()
                .map(scale -> scale.get(0))
                .filter(partition -> IntStream.of(partition).anyMatch(label -> label > 0))
                .findFirst()
                .orElse(new int[tested.size()]);
        RowGroups members = RowGroups.byKey(labels, labels.length);
        List<Integer> largest = IntStream.range(0, labels.length)
                .filter(label -> members.size(label) > 1)
                .boxed()
                .sorted(Comparator.comparingInt(label -> -members.size(label)))
                .limit(GENEROUS_K)
                .toList();
        int k = largest.size() + 1;
        double[] posterior = new double[labels.length * k];
        for (int node = 0; node < labels.length; node++) {
            posterior[node * k + largest.indexOf(labels[node]) + 1] = 1;
        }
        Fit fit = Posterior.toFit(new FitEstimate(k, posterior, 0, false, null, List.of()), tested, tested);
        return new Fit(fit.memberships(), fit.pi(), null, false, view instanceof Network ? null : "none", List.of());
    }
}
