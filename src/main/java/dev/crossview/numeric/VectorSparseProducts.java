package dev.crossview.numeric;

import static dev.crossview.numeric.VectorKernels.SPECIES;
import static dev.crossview.numeric.VectorKernels.STEP;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import jdk.incubator.vector.DoubleVector;

/** {@link Kernels#multiply}, written out for two and four vectors as {@link VectorGathers} is. */
final class VectorSparseProducts {
    private VectorSparseProducts() {}

    static void four(double[] out, SparseMatrix matrix, double[] table, int width, int column, int from, int to) {
        int[] starts = matrix.starts();
        int[] columns = matrix.columns();
        float[] values = matrix.values();
        for (int row = from; row < to; row++) {
            DoubleVector sum0 = zero(SPECIES);
            DoubleVector sum1 = zero(SPECIES);
            DoubleVector sum2 = zero(SPECIES);
            DoubleVector sum3 = zero(SPECIES);
            int end = starts[row + 1];
            for (int i = starts[row]; i < end; i++) {
                int source = columns[i] * width + column;
                DoubleVector value = broadcast(SPECIES, (double) values[i]);
                sum0 = sum0.add(value.mul(fromArray(SPECIES, table, source)));
                sum1 = sum1.add(value.mul(fromArray(SPECIES, table, source + STEP)));
                sum2 = sum2.add(value.mul(fromArray(SPECIES, table, source + 2 * STEP)));
                sum3 = sum3.add(value.mul(fromArray(SPECIES, table, source + 3 * STEP)));
            }
            int at = row * width + column;
            sum0.intoArray(out, at);
            sum1.intoArray(out, at + STEP);
            sum2.intoArray(out, at + 2 * STEP);
            sum3.intoArray(out, at + 3 * STEP);
        }
    }

    static void two(double[] out, SparseMatrix matrix, double[] table, int width, int column, int from, int to) {
        int[] starts = matrix.starts();
        int[] columns = matrix.columns();
        float[] values = matrix.values();
        for (int row = from; row < to; row++) {
            DoubleVector sum0 = zero(SPECIES);
            DoubleVector sum1 = zero(SPECIES);
            int end = starts[row + 1];
            for (int i = starts[row]; i < end; i++) {
                int source = columns[i] * width + column;
                DoubleVector value = broadcast(SPECIES, (double) values[i]);
                sum0 = sum0.add(value.mul(fromArray(SPECIES, table, source)));
                sum1 = sum1.add(value.mul(fromArray(SPECIES, table, source + STEP)));
            }
            int at = row * width + column;
            sum0.intoArray(out, at);
            sum1.intoArray(out, at + STEP);
        }
    }
}
