package dev.crossview.view;

import java.util.Arrays;
import java.util.List;

/** Row-major tables of numbers, one row a node. */
@Internal
public final class Rows {
    private Rows() {}

    public static double[] select(double[] values, int width, int[] rows) {
        double[] selected = new double[rows.length * width];
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(values, rows[i] * width, selected, i * width, width);
        }
        return selected;
    }

    /** The table without the padding of its rows. */
    public static double[] firstColumns(double[] values, int width, int columns) {
        double[] kept = new double[values.length / width * columns];
        for (int row = 0; row < values.length / width; row++) {
            System.arraycopy(values, row * width, kept, row * columns, columns);
        }
        return kept;
    }

    /** Lays rows that come in the order of {@code ids} out in the order of {@code nodes}. */
    static double[] sortById(NodeIds nodes, List<String> ids, double[][] rows, int width) {
        if (rows.length != ids.size()) {
            throw new InputException("BAD_TABLE", "There are " + ids.size() + " ids for " + rows.length + " rows.");
        }
        double[] values = new double[rows.length * width];
        for (int i = 0; i < rows.length; i++) {
            if (rows[i].length != width) {
                throw new InputException(
                        "BAD_TABLE", "Node '" + ids.get(i) + "' has " + rows[i].length + " values, not " + width + ".");
            }
            System.arraycopy(rows[i], 0, values, nodes.indexOf(ids.get(i)) * width, width);
        }
        return values;
    }

    static void requireShape(NodeIds nodes, List<String> columns, double[] values) {
        if ((long) nodes.size() * columns.size() != values.length) {
            throw new IllegalArgumentException("values do not match the nodes and columns");
        }
    }

    /** For each of so many rows, its place among the given ones, or −1. */
    public static int[] inverse(int[] rows, int size) {
        int[] inverse = new int[size];
        Arrays.fill(inverse, -1);
        for (int i = 0; i < rows.length; i++) {
            inverse[rows[i]] = i;
        }
        return inverse;
    }
}
