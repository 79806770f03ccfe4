package dev.crossview.inference.scales;

import java.util.Arrays;

/** Counts the nodes that each two communities share, under one order of the second view. Immutable. */
sealed interface SharedCounts permits DenseCounts, SparseCounts {
    /** Added to a community's size where it weighs a pair, so that two couples that meet by chance decide nothing. */
    double SIZE_OFFSET = 6;

    /** As {@link PartitionPair#measure}. */
    void measure(int[] order, int[] marks, double[] totals);

    /** Roughly what one node costs. */
    double secondsPerNode();

    static double weight(int size) {
        return 1 / Math.sqrt(size + SIZE_OFFSET);
    }

    static double[] weights(int[] sizes) {
        double[] weights = new double[sizes.length];
        Arrays.setAll(weights, community -> weight(sizes[community]));
        return weights;
    }
}
