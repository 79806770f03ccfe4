package dev.crossview.numeric;

/** Compressed sparse rows: row r has {@code values[i]} in {@code columns[i]}, from {@code starts[r]} to the next start. */
public record SparseMatrix(int[] starts, int[] columns, float[] values) {
    public int rows() {
        return starts.length - 1;
    }

    /** One row times a vector. */
    public double dot(int row, double[] vector) {
        double sum = 0;
        for (int i = starts[row]; i < starts[row + 1]; i++) {
            sum += values[i] * vector[columns[i]];
        }
        return sum;
    }

    public SparseMatrix transposed(int columnCount) {
        int[] newStarts = new int[columnCount + 1];
        for (int i = 0; i < starts[rows()]; i++) {
            newStarts[columns[i] + 1]++;
        }
        for (int column = 0; column < columnCount; column++) {
            newStarts[column + 1] += newStarts[column];
        }
        int[] next = newStarts.clone();
        int[] newColumns = new int[starts[rows()]];
        float[] newValues = new float[newColumns.length];
        for (int row = 0; row < rows(); row++) {
            for (int i = starts[row]; i < starts[row + 1]; i++) {
                newValues[next[columns[i]]] = values[i];
                newColumns[next[columns[i]]++] = row;
            }
        }
        return new SparseMatrix(newStarts, newColumns, newValues);
    }
}
