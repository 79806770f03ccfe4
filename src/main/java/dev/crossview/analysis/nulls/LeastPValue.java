package dev.crossview.analysis.nulls;

import dev.crossview.analysis.fitting.FittedView;
import dev.crossview.inference.PermutationTest;
import dev.crossview.inference.Strata;
import dev.crossview.inference.Ties;
import dev.crossview.inference.labels.SparseTable;
import dev.crossview.numeric.RowGroups;
import dev.crossview.numeric.Seeds;
import dev.crossview.numeric.Sums;
import dev.crossview.numeric.ThreadPool;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The least p-value that a test could give, however its views were matched: the share of the permutations that tie with
 * the closest match. It is large with few nodes, with a rare label, and with labels that the strata hold fixed.
 */
public final class LeastPValue {
    /**
     * A table of labels whose Σ N log N exceeds that of a random one by g is about exp(−g) times as likely. Past this, the
     * closest match is far too rare to matter, and the test's own statistic need not be tried.
     */
    private static final double CLEAR_GAIN = 10;

    /** The first look is so long that a match as common as the level would come this often. */
    private static final int EXPECTED_TIES = 5;

    private static final int MIN_PERMUTATIONS = 400;
    /** If the first look finds ties, their share is estimated from so many times as many permutations. */
    private static final int LOOKS = 20;

    private static final double SECONDS = 0.05;

    private LeastPValue() {}

    /** Present if it is above the level. There are strata for each fit but the first. */
    public static OptionalDouble above(
            double level,
            List<FittedView> fits,
            List<Strata> strata,
            Supplier<PermutationTest> prepared,
            boolean lowerIsExtreme,
            int permutations) {
        List<List<int[]>> labels = fits.stream().map(FittedView::labelsByScale).toList();
        int nodes = fits.get(0).nodes().size();
        int[] identity = IntStream.range(0, nodes).toArray();
        int[][] random = new int[fits.size()][nodes];
        random[0] = identity;
        IntStream.range(1, random.length)
                .forEach(view -> strata.get(view - 1).shuffle(random[view], Seeds.stream(0, "random match", view)));
        SparseTable table = new SparseTable(nodes);
        List<int[][]> matches = new ArrayList<>();
        int scales = labels.stream().mapToInt(List::size).max().orElseThrow();
        while (matches.size() < scales) {
            int[][] scale = labels.stream()
                    .map(own -> own.get(Math.min(matches.size(), own.size() - 1)))
                    .toArray(int[][]::new);
            int[][] match = IntStream.range(0, scale.length)
                    .mapToObj(view -> view == 0 ? identity : match(scale[0], scale[view], strata.get(view - 1)))
                    .toArray(int[][]::new);
            double gain = Sums.ofNLogN(table.count(scale, match)) - Sums.ofNLogN(table.count(scale, random));
            if (gain > CLEAR_GAIN + StrictMath.log(Resolution.LEVEL / level)) {
                return OptionalDouble.empty();
            }
            matches.add(match);
        }
        matches.add(Collections.nCopies(fits.size(), identity).toArray(int[][]::new));
        // The look must not cost much of what the test does, so a small level may be missed.
        double look = Math.min(EXPECTED_TIES / level, Math.max(EXPECTED_TIES / Resolution.LEVEL, permutations / 20.0));
        return ofTies(level, (int) look, matches, prepared.get(), lowerIsExtreme ? -1 : 1);
    }

    /** A match of labels need not be the statistic's own best, so a permutation that beats it takes its place. */
    private static OptionalDouble ofTies(
            double level, int look, List<int[][]> matches, PermutationTest test, int sign) {
        double matched = matches.stream()
                .mapToDouble(match -> sign * test.statisticOf(match))
                .max()
                .orElseThrow();
        int affordable = (int) Math.max(MIN_PERMUTATIONS, Math.min(LOOKS * look, SECONDS / test.seconds(false)));
        int[] reaching = test.exceeding(sign * matched, 0, Math.min(affordable, look), affordable, ThreadPool.SERIAL);
        double[] found = IntStream.of(reaching)
                .mapToDouble(permutation -> sign * test.statisticOf(permutation))
                .toArray();
        double best = Math.max(matched, Arrays.stream(found).max().orElse(matched));
        if (Arrays.stream(found)
                        .filter(statistic -> statistic >= best - Ties.MARGIN)
                        .count()
                <= (best > matched + Ties.MARGIN ? 1 : 0)) {
            return OptionalDouble.empty();
        }
        double share =
                (double) test.exceeding(sign * best, 0, affordable, affordable, ThreadPool.SERIAL).length / affordable;
        return share > level ? OptionalDouble.of(share) : OptionalDouble.empty();
    }

    /** The order of the second view that, within each stratum, pairs the communities off from the smallest up. */
    private static int[] match(int[] first, int[] second, Strata strata) {
        int[] places = bySize(first, strata);
        int[] nodes = bySize(second, strata);
        int[] order = new int[places.length];
        IntStream.range(0, order.length).forEach(rank -> order[places[rank]] = nodes[rank]);
        return order;
    }

    private static int[] bySize(int[] labels, Strata strata) {
        RowGroups members = RowGroups.byKey(labels, Arrays.stream(labels).max().orElseThrow() + 1);
        int[] next = strata.members().starts().clone();
        int[] sorted = new int[labels.length];
        for (int label : IntStream.range(0, members.count())
                .boxed()
                .sorted(Comparator.comparingInt(members::size))
                .toList()) {
            for (int member = members.starts()[label]; member < members.starts()[label + 1]; member++) {
                sorted[next[strata.stratumOf()[members.rows()[member]]]++] = members.rows()[member];
            }
        }
        return sorted;
    }
}
