package dev.crossview.inference.scales;

import dev.crossview.numeric.Sums;
import java.util.Arrays;

/** Fills the whole table of two partitions, which pays where it has far fewer cells than there are nodes. */
final class DenseCounts implements SharedCounts {
    private static final int MIN_NODES_A_CELL = 3;

    /** Where each node's row starts. Row 0 and column 0 gather the nodes that are alone, and are not measured. */
    private final int[] rowStarts;

    private final char[] columns;
    private final double[] rowWeights;
    private final double[] columnWeights;

    DenseCounts(int[] first, int[] firstSizes, int[] second, int[] secondSizes) {
        rowWeights = SharedCounts.weights(lineSizes(firstSizes));
        columnWeights = SharedCounts.weights(lineSizes(secondSizes));
        int[] rowOf = lines(firstSizes);
        int[] columnOf = lines(secondSizes);
        rowStarts = new int[first.length];
        columns = new char[first.length];
        for (int node = 0; node < first.length; node++) {
            rowStarts[node] = rowOf[first[node]] * columnWeights.length;
            columns[node] = (char) columnOf[second[node]];
        }
    }

    static boolean pays(int[] firstSizes, int[] secondSizes, int nodes) {
        long columns = lineSizes(secondSizes).length;
        return columns <= Character.MAX_VALUE && lineSizes(firstSizes).length * columns * MIN_NODES_A_CELL <= nodes;
    }

    private static int[] lineSizes(int[] sizes) {
        int[] kept = new int[sizes.length + 1];
        kept[0] = 1;
        int count = 1;
        for (int size : sizes) {
            if (size > 1) {
                kept[count++] = size;
            }
        }
        return Arrays.copyOf(kept, count);
    }

    /** Each community's row or column. */
    private static int[] lines(int[] sizes) {
        int[] lines = new int[sizes.length];
        for (int community = 0, count = 0; community < sizes.length; community++) {
            lines[community] = sizes[community] > 1 ? ++count : 0;
        }
        return lines;
    }

    @Override
    public void measure(int[] order, int[] table, double[] totals) {
        Arrays.fill(table, 0, rowWeights.length * columnWeights.length, 0);
        count(order, table);
        for (int row = 1; row < rowWeights.length; row++) {
            double information = 0;
            double pairs = 0;
            for (int column = 1; column < columnWeights.length; column++) {
                int count = table[row * columnWeights.length + column];
                information += Sums.nLogN(count);
                pairs += count * (count - 1L) * columnWeights[column];
            }
            totals[0] += information;
            totals[1] += pairs / 2 * rowWeights[row];
        }
    }

    private void count(int[] order, int[] table) {
        for (int node = 0; node < rowStarts.length; node++) {
            table[rowStarts[node] + columns[order[node]]]++;
        }
    }

    @Override
    public double secondsPerNode() {
        return 1.2e-9;
    }
}
