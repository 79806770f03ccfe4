package dev.crossview.inference.coupling;

import dev.crossview.fit.Fit;
import dev.crossview.numeric.DistinctRows;
import dev.crossview.view.Rows;
import java.util.Arrays;

/**
 * U of one view: each node's posterior divided by π̂. Each distinct row is stored once.
 *
 * @param rowOf each node's row, or {@link #UNINFORMATIVE}
 */
record Ratios(int k, int width, int rows, double[] values, int[] rowOf) {
    /** A node whose posterior is π̂ itself, so that its row would be all ones. */
    static final int UNINFORMATIVE = -1;

    private static final double NEGLIGIBLE = 1e-13;
    private static final int DROPPED_BITS = 9;

    /** Rows are {@code width} apart, which is at least K. */
    static Ratios of(Fit fit, DistinctRows distinct, int width) {
        int k = fit.k();
        double[] posterior = fit.memberships().probabilities();

        int[] rowOfClass = new int[distinct.count()];
        double[] values = new double[Math.multiplyExact(distinct.count() + 1, width)];
        int rows = 0;
        for (int type : commonestFirst(distinct)) {
            int from = distinct.firstRow()[type] * k;
            if (Arrays.equals(posterior, from, from + k, fit.pi(), 0, k)) {
                rowOfClass[type] = UNINFORMATIVE;
                continue;
            }
            for (int community = 0; community < k; community++) {
                double ratio = posterior[from + community] / fit.pi()[community];
                // Products of such numbers are subnormal, which CPUs handle very slowly; no sum can notice them.
                values[rows * width + community] = ratio < 1e-60 ? 0 : ratio;
            }
            rowOfClass[type] = rows++;
        }
        Arrays.fill(values, rows * width, rows * width + k, 1);
        int[] rowOf =
                Arrays.stream(distinct.classOf()).map(type -> rowOfClass[type]).toArray();
        return new Ratios(k, width, rows, values, rowOf);
    }

    /**
     * Rounded at about 1e-13, which moves f by that much a node, as a row's mean under π̂ is 1. Most entries of a real
     * network's rows become 0, and many rows the same.
     */
    Ratios rounded() {
        double[] table = new double[rowOf.length * width];
        for (int node = 0; node < rowOf.length; node++) {
            for (int column = 0; column < k; column++) {
                table[node * width + column] = round(values[stored(rowOf[node]) * width + column]);
            }
        }
        DistinctRows distinct = DistinctRows.of(table, width);
        int[] types = commonestFirst(distinct);
        int[] rowOfClass = new int[types.length];
        int[] firstNodes = new int[types.length];
        int count = 0;
        for (int type : types) {
            firstNodes[count] = distinct.firstRow()[type];
            rowOfClass[type] = rowOf[firstNodes[count]] == UNINFORMATIVE ? UNINFORMATIVE : count++;
        }
        double[] kept = Arrays.copyOf(Rows.select(table, width, Arrays.copyOf(firstNodes, count)), (count + 1) * width);
        Arrays.fill(kept, count * width, count * width + k, 1);
        int[] newRowOf = new int[rowOf.length];
        Arrays.setAll(newRowOf, node -> rowOfClass[distinct.classOf()[node]]);
        return new Ratios(k, width, count, kept, newRowOf);
    }

    private static double round(double ratio) {
        long bits = (Double.doubleToRawLongBits(ratio) + (1L << (DROPPED_BITS - 1))) & -(1L << DROPPED_BITS);
        return ratio < NEGLIGIBLE ? 0 : Double.longBitsToDouble(bits);
    }

    /** Loops over runs of equally large groups have a length that the CPU can predict. */
    private static int[] commonestFirst(DistinctRows distinct) {
        long[] keys = new long[distinct.count()];
        Arrays.setAll(keys, type -> type);
        for (int type : distinct.classOf()) {
            keys[type] -= 1L << Integer.SIZE;
        }
        return Arrays.stream(keys).sorted().mapToInt(key -> (int) key).toArray();
    }

    /** Where a row is in the values, which end with a row of ones for the uninformative nodes. */
    int stored(int row) {
        return row == UNINFORMATIVE ? rows : row;
    }

    /** UᵀU/n, with rows {@link #width} apart. */
    double[] secondMoments() {
        int[] repeats = new int[rows + 1];
        for (int row : rowOf) {
            repeats[stored(row)]++;
        }
        double[] moments = new double[k * width];
        for (int row = 0; row <= rows; row++) {
            for (int first = 0; first < k; first++) {
                double weight = values[row * width + first] * repeats[row] / rowOf.length;
                for (int second = 0; second < k; second++) {
                    moments[first * width + second] += weight * values[row * width + second];
                }
            }
        }
        return moments;
    }
}
