package dev.crossview.inference.labels;

import dev.crossview.inference.Strata;
import dev.crossview.numeric.Seeds;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Adjusted mutual information (Vinh, Epps and Bailey 2010): (I − E I)/(H − E I), where H is the mean of the two
 * entropies. Subtracting what permutation gives takes out the bias of small samples and of many communities, so pairs
 * of different sizes can be compared. Several scales are pooled by adding their terms.
 */
public final class AdjustedInformation {
    /** The error of E I is then a third of the information's own noise. */
    private static final int PERMUTATIONS = 9;

    private AdjustedInformation() {}

    /** Each list has a view's labels at each scale; a shorter one repeats its last. The second view is permuted. */
    public static double of(List<int[]> first, List<int[]> second, Strata strata, long seed) {
        int nodes = strata.stratumOf().length;
        int[][] order = {
            IntStream.range(0, nodes).toArray(), IntStream.range(0, nodes).toArray()
        };
        SparseTable table = new SparseTable(nodes);
        List<int[][]> scales = IntStream.range(0, Math.max(first.size(), second.size()))
                .mapToObj(scale -> new int[][] {at(first, scale), at(second, scale)})
                .toList();
        // With S = Σ N log N over a table's cells, I − E I is S − E S, and H − I is the marginals' mean S less S.
        double marginal = 0;
        for (int[][] labels : scales) {
            for (int[] own : labels) {
                marginal += GStatistic.sumOfNLogN(table.count(new int[][] {own, own}, order)) / 2;
            }
        }
        double observed = sum(scales, order, table);
        double expected = 0;
        for (int permutation = 0; permutation < PERMUTATIONS; permutation++) {
            strata.shuffle(order[1], Seeds.stream(seed, "adjusted information", permutation));
            expected += sum(scales, order, table) / PERMUTATIONS;
        }
        return marginal - expected < 1e-9 * nodes ? 0 : (observed - expected) / (marginal - expected);
    }

    private static int[] at(List<int[]> scales, int scale) {
        return scales.get(Math.min(scale, scales.size() - 1));
    }

    private static double sum(List<int[][]> scales, int[][] order, SparseTable table) {
        return scales.stream()
                .mapToDouble(labels -> GStatistic.sumOfNLogN(table.count(labels, order)))
                .sum();
    }
}
