package dev.crossview.inference.coupling;

import dev.crossview.numeric.Kernels;
import dev.crossview.numeric.RowGroups;
import dev.crossview.view.Rows;
import java.util.Arrays;

/** A sparse matrix: each row's group holds its columns, and the values lie as those do. */
record SparseRows(RowGroups columns, double[] values) {
    static SparseRows of(Ratios ratios) {
        int[] starts = new int[ratios.rows() + 1];
        int[] columns = new int[ratios.rows() * ratios.k()];
        double[] values = new double[columns.length];
        for (int row = 0, entry = 0; row < ratios.rows(); row++) {
            for (int column = 0; column < ratios.k(); column++) {
                columns[entry] = column;
                values[entry] = ratios.values()[row * ratios.width() + column];
                entry += values[entry] > 0 ? 1 : 0;
            }
            starts[row + 1] = entry;
        }
        return new SparseRows(new RowGroups(starts, columns), values);
    }

    int entries() {
        return columns.starts()[columns.count()];
    }

    /** The products of each two entries of a row, in the columns that {@link Hessian#pairs} numbers. */
    SparseRows pairs() {
        int[] starts = new int[columns.count() + 1];
        for (int row = 0; row < columns.count(); row++) {
            starts[row + 1] = starts[row] + Hessian.pairs(columns.size(row));
        }
        int[] pairs = new int[starts[columns.count()]];
        double[] products = new double[pairs.length];
        for (int row = 0, pair = 0; row < columns.count(); row++) {
            for (int first = columns.starts()[row]; first < columns.starts()[row + 1]; first++) {
                for (int second = columns.starts()[row]; second <= first; second++) {
                    pairs[pair] = Hessian.pairs(columns.rows()[first]) + columns.rows()[second];
                    products[pair++] = values[first] * values[second];
                }
            }
        }
        return new SparseRows(new RowGroups(starts, pairs), products);
    }

    SparseRows transposed(int columnCount) {
        RowGroups byColumn = RowGroups.byKey(Arrays.copyOf(columns.rows(), entries()), columnCount);
        int[] rowOf = new int[entries()];
        for (int row = 0; row < columns.count(); row++) {
            Arrays.fill(rowOf, columns.starts()[row], columns.starts()[row + 1], row);
        }
        int[] rows = Arrays.stream(byColumn.rows()).map(entry -> rowOf[entry]).toArray();
        return new SparseRows(new RowGroups(byColumn.starts(), rows), Rows.select(values, 1, byColumn.rows()));
    }

    /** Writes its product with a table that has padded rows. */
    void multiply(double[] table, int width, double[] out) {
        Kernels.BEST.sumScaledRows(out, table, width, columns, values, 0, columns.count());
    }
}
