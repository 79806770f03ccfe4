package dev.crossview.numeric;

import static dev.crossview.numeric.VectorKernels.SPECIES;
import static dev.crossview.numeric.VectorKernels.STEP;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import jdk.incubator.vector.DoubleVector;

/**
 * The loops of {@link VectorKernels} that read scattered rows. They are written out for rows of two, three
 * and four vectors, because the JIT keeps no array of vectors in registers. Weighing needs vectors of four lanes.
 */
final class VectorGathers {
    private VectorGathers() {}

    static void sumFour(
            double[] out, int outFrom, double[] table, int width, int column, RowGroups groups, int from, int to) {
        int[] starts = groups.starts();
        int[] rows = groups.rows();
        for (int group = from; group < to; group++) {
            DoubleVector sum0 = zero(SPECIES);
            DoubleVector sum1 = zero(SPECIES);
            DoubleVector sum2 = zero(SPECIES);
            DoubleVector sum3 = zero(SPECIES);
            int end = starts[group + 1];
            for (int member = starts[group]; member < end; member++) {
                int source = rows[member] * width + column;
                sum0 = sum0.add(fromArray(SPECIES, table, source));
                sum1 = sum1.add(fromArray(SPECIES, table, source + STEP));
                sum2 = sum2.add(fromArray(SPECIES, table, source + 2 * STEP));
                sum3 = sum3.add(fromArray(SPECIES, table, source + 3 * STEP));
            }
            int at = outFrom + (group - from) * width + column;
            sum0.intoArray(out, at);
            sum1.intoArray(out, at + STEP);
            sum2.intoArray(out, at + 2 * STEP);
            sum3.intoArray(out, at + 3 * STEP);
        }
    }

    static void sumThree(
            double[] out, int outFrom, double[] table, int width, int column, RowGroups groups, int from, int to) {
        int[] starts = groups.starts();
        int[] rows = groups.rows();
        for (int group = from; group < to; group++) {
            DoubleVector sum0 = zero(SPECIES);
            DoubleVector sum1 = zero(SPECIES);
            DoubleVector sum2 = zero(SPECIES);
            int end = starts[group + 1];
            for (int member = starts[group]; member < end; member++) {
                int source = rows[member] * width + column;
                sum0 = sum0.add(fromArray(SPECIES, table, source));
                sum1 = sum1.add(fromArray(SPECIES, table, source + STEP));
                sum2 = sum2.add(fromArray(SPECIES, table, source + 2 * STEP));
            }
            int at = outFrom + (group - from) * width + column;
            sum0.intoArray(out, at);
            sum1.intoArray(out, at + STEP);
            sum2.intoArray(out, at + 2 * STEP);
        }
    }

    static void sumTwo(
            double[] out, int outFrom, double[] table, int width, int column, RowGroups groups, int from, int to) {
        int[] starts = groups.starts();
        int[] rows = groups.rows();
        for (int group = from; group < to; group++) {
            DoubleVector sum0 = zero(SPECIES);
            DoubleVector sum1 = zero(SPECIES);
            int end = starts[group + 1];
            for (int member = starts[group]; member < end; member++) {
                int source = rows[member] * width + column;
                sum0 = sum0.add(fromArray(SPECIES, table, source));
                sum1 = sum1.add(fromArray(SPECIES, table, source + STEP));
            }
            int at = outFrom + (group - from) * width + column;
            sum0.intoArray(out, at);
            sum1.intoArray(out, at + STEP);
        }
    }

    static void weighFour(double[] groupRows, double[] weights, double[] table, RowGroups groups, int from, int to) {
        int[] starts = groups.starts();
        int[] rows = groups.rows();
        int first = starts[from];
        for (int group = from; group < to; group++) {
            int at = (group - from) * 16;
            DoubleVector factor0 = fromArray(SPECIES, groupRows, at);
            DoubleVector factor1 = fromArray(SPECIES, groupRows, at + 4);
            DoubleVector factor2 = fromArray(SPECIES, groupRows, at + 8);
            DoubleVector factor3 = fromArray(SPECIES, groupRows, at + 12);
            DoubleVector sum0 = zero(SPECIES);
            DoubleVector sum1 = zero(SPECIES);
            DoubleVector sum2 = zero(SPECIES);
            DoubleVector sum3 = zero(SPECIES);
            int end = starts[group + 1];
            for (int member = starts[group]; member < end; member++) {
                int source = rows[member] * 16;
                DoubleVector row0 = fromArray(SPECIES, table, source);
                DoubleVector row1 = fromArray(SPECIES, table, source + 4);
                DoubleVector row2 = fromArray(SPECIES, table, source + 8);
                DoubleVector row3 = fromArray(SPECIES, table, source + 12);
                DoubleVector dot = row0.mul(factor0)
                        .add(row1.mul(factor1))
                        .add(row2.mul(factor2))
                        .add(row3.mul(factor3));
                double weight = weights[member - first] / ((dot.lane(0) + dot.lane(2)) + (dot.lane(1) + dot.lane(3)));
                weights[member - first] = weight;
                DoubleVector scale = broadcast(SPECIES, weight);
                sum0 = sum0.add(row0.mul(scale));
                sum1 = sum1.add(row1.mul(scale));
                sum2 = sum2.add(row2.mul(scale));
                sum3 = sum3.add(row3.mul(scale));
            }
            sum0.intoArray(groupRows, at);
            sum1.intoArray(groupRows, at + 4);
            sum2.intoArray(groupRows, at + 8);
            sum3.intoArray(groupRows, at + 12);
        }
    }

    static void weighThree(double[] groupRows, double[] weights, double[] table, RowGroups groups, int from, int to) {
        int[] starts = groups.starts();
        int[] rows = groups.rows();
        int first = starts[from];
        for (int group = from; group < to; group++) {
            int at = (group - from) * 12;
            DoubleVector factor0 = fromArray(SPECIES, groupRows, at);
            DoubleVector factor1 = fromArray(SPECIES, groupRows, at + 4);
            DoubleVector factor2 = fromArray(SPECIES, groupRows, at + 8);
            DoubleVector sum0 = zero(SPECIES);
            DoubleVector sum1 = zero(SPECIES);
            DoubleVector sum2 = zero(SPECIES);
            int end = starts[group + 1];
            for (int member = starts[group]; member < end; member++) {
                int source = rows[member] * 12;
                DoubleVector row0 = fromArray(SPECIES, table, source);
                DoubleVector row1 = fromArray(SPECIES, table, source + 4);
                DoubleVector row2 = fromArray(SPECIES, table, source + 8);
                DoubleVector dot = row0.mul(factor0).add(row1.mul(factor1)).add(row2.mul(factor2));
                double weight = weights[member - first] / ((dot.lane(0) + dot.lane(2)) + (dot.lane(1) + dot.lane(3)));
                weights[member - first] = weight;
                DoubleVector scale = broadcast(SPECIES, weight);
                sum0 = sum0.add(row0.mul(scale));
                sum1 = sum1.add(row1.mul(scale));
                sum2 = sum2.add(row2.mul(scale));
            }
            sum0.intoArray(groupRows, at);
            sum1.intoArray(groupRows, at + 4);
            sum2.intoArray(groupRows, at + 8);
        }
    }

    static void weighTwo(double[] groupRows, double[] weights, double[] table, RowGroups groups, int from, int to) {
        int[] starts = groups.starts();
        int[] rows = groups.rows();
        int first = starts[from];
        for (int group = from; group < to; group++) {
            int at = (group - from) * 8;
            DoubleVector factor0 = fromArray(SPECIES, groupRows, at);
            DoubleVector factor1 = fromArray(SPECIES, groupRows, at + 4);
            DoubleVector sum0 = zero(SPECIES);
            DoubleVector sum1 = zero(SPECIES);
            int end = starts[group + 1];
            for (int member = starts[group]; member < end; member++) {
                int source = rows[member] * 8;
                DoubleVector row0 = fromArray(SPECIES, table, source);
                DoubleVector row1 = fromArray(SPECIES, table, source + 4);
                DoubleVector dot = row0.mul(factor0).add(row1.mul(factor1));
                double weight = weights[member - first] / ((dot.lane(0) + dot.lane(2)) + (dot.lane(1) + dot.lane(3)));
                weights[member - first] = weight;
                DoubleVector scale = broadcast(SPECIES, weight);
                sum0 = sum0.add(row0.mul(scale));
                sum1 = sum1.add(row1.mul(scale));
            }
            sum0.intoArray(groupRows, at);
            sum1.intoArray(groupRows, at + 4);
        }
    }
}
