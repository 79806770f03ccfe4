package dev.crossview.screen;

import static java.util.Objects.requireNonNull;

import dev.crossview.analysis.Agreement;
import dev.crossview.analysis.Estimate;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.Provenance;
import dev.crossview.analysis.agreement.ComparedView;
import dev.crossview.analysis.agreement.PairAgreement;
import dev.crossview.analysis.fitting.FittedView;
import dev.crossview.analysis.nulls.NullModel;
import dev.crossview.analysis.nulls.Resolution;
import dev.crossview.analysis.nulls.SharedEdges;
import dev.crossview.analysis.study.Comparison;
import dev.crossview.analysis.study.Inputs;
import dev.crossview.analysis.study.TestSpec;
import dev.crossview.inference.PermutationTest;
import dev.crossview.inference.Strata;
import dev.crossview.inference.labels.AdjustedRand;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.ContentHash;
import dev.crossview.view.InputException;
import dev.crossview.view.Internal;
import dev.crossview.view.NodeIds;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Computes the pieces of one block. A pair's test follows from its two fits, whatever their views' names and places. */
@Internal
public final class PairTests {
    /** Raise it with any change that can alter a pair's evidence, so that stored evidence is not reused. */
    private static final int VERSION = 3;

    /** A screen spends most of its time on partitions, so a scale has only as many as hold these nodes, or two. */
    private static final int NODES_OF_ALL_PARTITIONS = 900;

    private static final int LOOK = 200;

    private static final List<Integer> BOTH = List.of(0, 1);

    private final int minShared;
    private final Options options;
    private final Inputs inputs;
    private final Inputs folds;

    /** A block uses each fit many times, and the store's cache may be too small to keep it meanwhile. */
    private final Map<Integer, FittedView> used = new ConcurrentHashMap<>();

    private final Map<Integer, FittedView> usedFolds = new ConcurrentHashMap<>();

    PairTests(ScreenOptions options, Inputs inputs, Inputs folds) {
        this.folds = folds;
        minShared = options.minShared();
        this.options = options.tests();
        this.inputs = inputs;
    }

    /** Equal for two screens in which the same two fits give the same evidence, given the same strata. */
    public static String identity(ScreenOptions options) {
        return List.of(VERSION, Provenance.VERSION, options.tests().asMap(), options.minShared())
                .toString();
    }

    List<Finding> run(List<Piece> pieces, ThreadPool pool) {
        return pool.map(pieces.size(), (index, threads) -> {
            Piece piece = pieces.get(index);
            return new Finding(piece.pair(), piece.from(), run(piece, threads));
        });
    }

    private Evidence run(Piece piece, ThreadPool pool) {
        List<Integer> views = piece.pair().inOrderOf(inputs.outcomes());
        List<FittedView> own = views.stream()
                .map(view -> used.computeIfAbsent(view, inputs.fits()::get))
                .toList();
        NodeIds shared = own.get(0).nodes().intersect(own.get(1).nodes());
        if (shared.size() < minShared) {
            return Evidence.skipped(
                    shared.size(), new Warning("TOO_FEW_NODES", "They share fewer than " + minShared + " nodes."));
        }
        // With one seed, pairs of one size would share their permutations, and so their luck.
        ContentHash hash = new ContentHash().add(options.seed());
        views.forEach(
                view -> hash.add(requireNonNull(inputs.outcomes().get(view).key())));
        long seed = Long.parseUnsignedLong(hash.hex(), 0, 16, 16);
        try {
            Evidence evidence = permute(compare(own, shared, seed), seed, piece, pool);
            return piece.from() == 0 && evidence.skipped() == null && options.agreement()
                    ? withAgreement(evidence, views, shared)
                    : evidence;
        } catch (InputException e) {
            return Evidence.skipped(shared.size(), new Warning(e.code(), e.getMessage()));
        }
    }

    private Evidence withAgreement(Evidence evidence, List<Integer> views, NodeIds shared) {
        List<ComparedView> compared = new ArrayList<>();
        for (int view : views) {
            Warning failure = folds.outcomes().get(view).failure();
            if (failure != null) {
                return evidence.with(Estimate.none(failure.message()), null);
            }
            FittedView fitted = usedFolds.computeIfAbsent(view, folds.fits()::get);
            compared.add(ComparedView.of(Evidence.NAMES.get(compared.size()), fitted, shared, options.seed()));
        }
        Strata strata = inputs.strata() == null ? null : NullModel.known(inputs.strata(), shared);
        Agreement found = new PairAgreement(compared.get(0), compared.get(1), strata, ThreadPool.SERIAL)
                .result(false, options.seed(), ThreadPool.SERIAL);
        return evidence.with(found.estimate(), found.beyond());
    }

    private Comparison compare(List<FittedView> own, NodeIds shared, long seed) {
        if (own.stream().anyMatch(fit -> fit.nodes().positional())
                && own.stream().anyMatch(fit -> fit.nodes().size() > shared.size())) {
            throw new InputException(
                    "NO_NODE_IDS", "One of them names no nodes, and the other has not the same numbers.");
        }
        NullModel.requireNetwork(own.stream().map(FittedView::kind), options);
        int partitions = Math.max(2, NODES_OF_ALL_PARTITIONS / shared.size());
        NullModel nullModel = new NullModel(
                own.stream().map(fit -> fit.restrictTo(shared, partitions)).toList(), inputs.strata());
        return new Comparison(new TestSpec(options.methods().get(0), BOTH, BOTH), nullModel, options, seed, true);
    }

    private Evidence permute(Comparison comparison, long seed, Piece piece, ThreadPool pool) {
        FittedView one = comparison.fits().get(0);
        FittedView other = comparison.fits().get(1);
        if (comparison.strata().get(0).orders() < 1 / Resolution.LEVEL) {
            throw new InputException("TOO_FEW_ORDERS", "The strata leave the shared nodes too few orders.");
        }

        boolean first = piece.from() == 0;
        Optional<Warning> inexact = first ? comparison.inexact() : Optional.empty();
        if (inexact.isPresent()) {
            return Evidence.skipped(one.nodes().size(), inexact.get());
        }
        PermutationTest test = comparison.test();
        double statistic = test.observe().statistic();
        int[] exceeding = test.exceeding(statistic, piece.from(), piece.to(), piece.exceedances(), pool);
        Optional<Warning> undecided = first && !isSmall(test, statistic, piece, exceeding, pool)
                ? comparison.whyUndecided(Evidence.NAMES, 1)
                : Optional.empty();
        // A pair that can give some p-values keeps them, with the warning.
        if (undecided.isPresent() && !comparison.heldFixed(Evidence.NAMES).isEmpty()) {
            return Evidence.skipped(one.nodes().size(), undecided.get());
        }
        return new Evidence(
                one.nodes().size(),
                null,
                statistic,
                first
                        ? AdjustedRand.of(
                                one.labelsByScale(),
                                other.labelsByScale(),
                                comparison.strata().get(0),
                                seed)
                        : 0,
                first && SharedEdges.warning(Evidence.NAMES, comparison.fits()).isPresent(),
                test.seconds(false),
                exceeding.length == piece.exceedances() ? exceeding[exceeding.length - 1] + 1 : piece.to(),
                exceeding,
                first
                        ? Stream.concat(
                                        comparison.warnings(Evidence.NAMES).stream(),
                                        undecided.stream()
                                                .map(cause -> Resolution.about(
                                                        options.methods().get(0), Evidence.NAMES, cause)))
                                .toList()
                        : List.of(),
                null,
                null);
    }

    /** Whether the first permutations show a p-value below the level, so that none need ask whether it could be. */
    private static boolean isSmall(
            PermutationTest test, double statistic, Piece piece, int[] exceeding, ThreadPool pool) {
        // The answer must not depend on where the first piece ends.
        int[] early = piece.to() >= LOOK || exceeding.length == piece.exceedances()
                ? exceeding
                : test.exceeding(statistic, 0, LOOK, piece.exceedances(), pool);
        return IntStream.of(early).filter(permutation -> permutation < LOOK).count() < LOOK * Resolution.LEVEL / 2;
    }
}
