package dev.crossview.inference.scales;

import dev.crossview.numeric.Sums;
import java.util.List;
import java.util.stream.IntStream;

/** How far one partition of each view agree, in time linear in the nodes however many communities there are. */
record PartitionPair(int[] first, int[] second, int[] firstSizes, int[] secondSizes, SharedCounts counts) {
    /** Each holds every node's community, numbered from 0. */
    static PartitionPair of(int[] first, int[] second) {
        int[] firstSizes = sizes(first);
        int[] secondSizes = sizes(second);
        SharedCounts counts = DenseCounts.pays(firstSizes, secondSizes, first.length)
                ? new DenseCounts(first, firstSizes, second, secondSizes)
                : new SparseCounts(first, firstSizes, second, secondSizes);
        return new PartitionPair(first, second, firstSizes, secondSizes, counts);
    }

    private static int[] sizes(int[] labels) {
        int count = 0;
        for (int label : labels) {
            count = Math.max(count, label + 1);
        }
        return Sums.counts(labels, count);
    }

    /**
     * Adds two measures to the first two of {@code totals}: Σ N log N, which is the G statistic up to a constant, and
     * Σ N(N − 1)/2√((a + 6)(b + 6)), which counts the pairs of nodes that are together in both.
     *
     * @param marks work space with room for every node
     */
    void measure(int[] order, int[] marks, double[] totals) {
        counts.measure(order, marks, totals);
    }

    double secondsPerNode() {
        return counts.secondsPerNode();
    }

    /** The most that Σ N log N can be: where each community of the finer partition lies inside one of the other. */
    double maxInformation() {
        return Math.min(Sums.ofNLogN(firstSizes), Sums.ofNLogN(secondSizes));
    }

    /** For each view, the size of the community that its median node is in. */
    List<Integer> typicalSizes() {
        return List.of(typicalSize(firstSizes), typicalSize(secondSizes));
    }

    private int typicalSize(int[] sizes) {
        int[] ascending = IntStream.of(sizes).sorted().toArray();
        int index = 0;
        for (int below = ascending[0]; 2 * below < first.length; below += ascending[index]) {
            index++;
        }
        return ascending[index];
    }
}
