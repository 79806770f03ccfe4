package dev.crossview.analysis.nulls;

import dev.crossview.inference.Strata;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Keeps apart the nodes that a fit has set aside for their weakness, such as the variables of a correlation matrix that
 * follow no factor. A fit tells them from the rest better than a sum over one node's edges does, so in strata of such sums
 * two views with the same weak nodes would look associated. A sparse network needs none of this: its weak nodes are those
 * with few edges.
 */
final class WeakNodes {
    /** The share of a split's variance between strata above which the rest of it may be strength too. */
    private static final double MAX_SHARE_BETWEEN = 1 / 3.0;

    private static final int ROUNDS = 10;

    /** What a node takes from its community. */
    private interface Trait {
        double of(double summedStrength, int size);
    }

    private WeakNodes() {}

    /**
     * At each scale, splits the nodes in three ways: into weak and strong communities, the weakest and the rest, and small
     * and large ones. Cuts the strata by each split that follows them.
     *
     * @param scales for each, one or more partitions of the nodes
     */
    static Strata keptApart(Strata strata, double[] strengths, List<List<int[]>> scales) {
        int[] labels = strata.stratumOf().clone();
        for (List<int[]> partitions : scales) {
            double[] means = sumOverPartitions((strength, size) -> strength / size, strengths, partitions);
            double[] logSizes = sumOverPartitions((strength, size) -> StrictMath.log(size), strengths, partitions);
            Stream.of(byTwoMeans(means), above(Arrays.stream(means).min().orElseThrow(), means), byTwoMeans(logSizes))
                    .filter(sides -> follows(sides, strata))
                    .forEach(sides -> cut(labels, sides));
        }
        return Strata.ofLabels(labels);
    }

    private static void cut(int[] labels, int[] sides) {
        Map<Integer, Integer> numbers = new HashMap<>();
        Arrays.setAll(labels, node -> numbers.computeIfAbsent(2 * labels[node] + sides[node], key -> numbers.size()));
    }

    private static double[] sumOverPartitions(Trait trait, double[] strengths, List<int[]> partitions) {
        double[] values = new double[strengths.length];
        for (int[] labels : partitions) {
            double[] sums = new double[Arrays.stream(labels).max().orElseThrow() + 1];
            int[] sizes = new int[sums.length];
            for (int node = 0; node < labels.length; node++) {
                sums[labels[node]] += strengths[node];
                sizes[labels[node]]++;
            }
            Arrays.setAll(values, node -> values[node] + trait.of(sums[labels[node]], sizes[labels[node]]));
        }
        return values;
    }

    private static int[] byTwoMeans(double[] values) {
        double cut = Arrays.stream(values).average().orElseThrow();
        for (int round = 0; round < ROUNDS; round++) {
            double last = cut;
            cut = (Arrays.stream(values)
                                    .filter(value -> value <= last)
                                    .average()
                                    .orElse(last)
                            + Arrays.stream(values)
                                    .filter(value -> value > last)
                                    .average()
                                    .orElse(last))
                    / 2;
        }
        return above(cut, values);
    }

    private static int[] above(double cut, double[] values) {
        return Arrays.stream(values).mapToInt(value -> value > cut ? 1 : 0).toArray();
    }

    private static boolean follows(int[] sides, Strata strata) {
        double[] upper = Arrays.stream(sides).asDoubleStream().toArray();
        return DegreeConfounding.shareBetween(
                        upper, new double[] {Arrays.stream(upper).average().orElseThrow()}, strata)
                > MAX_SHARE_BETWEEN;
    }
}
