package dev.crossview.inference.labels;

import dev.crossview.inference.Strata;
import dev.crossview.numeric.Seeds;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Hubert and Arabie's adjusted Rand index: (T − E T)/(M − E T), where T counts the pairs of nodes that are together in
 * both views, and M those together in one, on average. Every term counts pairs, so a sample of the nodes gives about what
 * all of them give, which mutual information does not. Several scales are pooled by adding their terms.
 */
public final class AdjustedRand {
    /** E T is taken from permutations, so that it respects the strata. Its error is a third of T's own noise. */
    private static final int PERMUTATIONS = 9;

    private AdjustedRand() {}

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
        double inOne = 0;
        for (int[][] labels : scales) {
            for (int[] own : labels) {
                inOne += together(List.<int[][]>of(new int[][] {own, own}), order, table) / 2.0;
            }
        }
        long observed = together(scales, order, table);
        long permuted = 0;
        for (int permutation = 0; permutation < PERMUTATIONS; permutation++) {
            strata.shuffle(order[1], Seeds.stream(seed, "adjusted Rand", permutation));
            permuted += together(scales, order, table);
        }
        double expected = (double) permuted / PERMUTATIONS;
        return inOne > expected ? (observed - expected) / (inOne - expected) : 0;
    }

    private static int[] at(List<int[]> scales, int scale) {
        return scales.get(Math.min(scale, scales.size() - 1));
    }

    private static long together(List<int[][]> scales, int[][] order, SparseTable table) {
        long pairs = 0;
        for (int[][] labels : scales) {
            for (int cell : table.count(labels, order)) {
                pairs += cell * (cell - 1L) / 2;
            }
        }
        return pairs;
    }
}
