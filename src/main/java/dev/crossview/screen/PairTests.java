package dev.crossview.screen;

import static java.util.Objects.requireNonNull;

import dev.crossview.analysis.FittedView;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.OverlapTest;
import dev.crossview.analysis.Provenance;
import dev.crossview.inference.PermutationTest;
import dev.crossview.inference.Target;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.ContentHash;
import dev.crossview.view.InputException;
import dev.crossview.view.Internal;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.NodeIds;
import dev.crossview.view.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Computes the pieces of a screen. A pair's test follows from its two fits, whatever their views' names and places.
 * Thread-safe.
 */
@Internal
public final class PairTests {
    /** Raise it with any change that can alter a pair's evidence, so that stored evidence is not reused. */
    private static final int VERSION = 2;

    private final ScreenOptions options;
    private final Options tests;
    private final @Nullable MembershipTable strata;
    private final List<FitOutcome> outcomes;
    private final IntFunction<FittedView> fits;
    private final Warning tooFewNodes;

    public PairTests(
            ScreenOptions options,
            @Nullable MembershipTable strata,
            List<FitOutcome> outcomes,
            IntFunction<FittedView> fits) {
        this.options = options;
        tests = options.tests();
        this.strata = strata;
        this.outcomes = outcomes;
        this.fits = fits;
        tooFewNodes = new Warning("TOO_FEW_NODES", "They share fewer than " + options.minShared() + " nodes.");
    }

    /** Equal for two screens in which the same two fits give the same evidence, given the same strata. */
    public static String identity(ScreenOptions options) {
        return List.of(VERSION, Provenance.VERSION, options.tests().asMap(), options.minShared())
                .toString();
    }

    /** The threads take whole pieces, unless there are too few. */
    public List<Finding> run(List<Piece> pieces, ThreadPool pool) {
        boolean many = pieces.size() >= pool.threads();
        Finding[] runs = new Finding[pieces.size()];
        (many ? pool : ThreadPool.SERIAL).forEach(runs.length, index -> {
            Piece piece = pieces.get(index);
            runs[index] = new Finding(piece.pair(), piece.from(), run(piece, many ? ThreadPool.SERIAL : pool));
        });
        return List.of(runs);
    }

    private Evidence run(Piece piece, ThreadPool pool) {
        Pair pair = piece.pair();
        if (key(pair.first()).compareTo(key(pair.second())) > 0) {
            pair = pair.reversed();
        }
        FittedView first = fits.apply(pair.first());
        FittedView second = fits.apply(pair.second());
        NodeIds shared = first.fit()
                .memberships()
                .nodes()
                .intersect(second.fit().memberships().nodes());
        if (shared.size() < options.minShared()) {
            return Evidence.skipped(shared.size(), tooFewNodes);
        }
        // With one seed, pairs of one size would share their permutations, and so their luck.
        String hash = new ContentHash()
                .add(tests.seed())
                .add(key(pair.first()))
                .add(key(pair.second()))
                .hex();
        long seed = Long.parseUnsignedLong(hash, 0, 16, 16);
        try {
            return permute(OverlapTest.of(first, second, shared, strata, tests, seed), shared.size(), piece, pool);
        } catch (InputException e) {
            return Evidence.skipped(shared.size(), new Warning(e.code(), e.getMessage()));
        }
    }

    private static Evidence permute(OverlapTest overlap, int nodes, Piece piece, ThreadPool pool) {
        PermutationTest test = overlap.test();
        Target target = new Target(0, test.observe().statistic());
        int[] exceeding = new int[piece.exceedances()];
        int found = 0;
        int next = piece.from();
        while (next < piece.to() && found < exceeding.length) {
            // No more than could all count, so that none is wasted.
            int end = Math.min(piece.to(), next + exceeding.length - found);
            for (int permutation : test.permute(target, next, end, 0, pool).exceeding()) {
                exceeding[found++] = permutation;
            }
            next = end;
        }
        boolean first = piece.from() == 0;
        return new Evidence(
                nodes,
                null,
                target.statistic(),
                first ? overlap.effectSize() : 0,
                first && overlap.sharesEdges(),
                test.seconds(false),
                next,
                Arrays.copyOf(exceeding, found));
    }

    private String key(int view) {
        return requireNonNull(outcomes.get(view).key());
    }
}
