package dev.crossview.numeric;

import static dev.crossview.numeric.Kernels.LANES;
import static dev.crossview.numeric.VectorKernels.SPECIES;
import static dev.crossview.numeric.VectorKernels.STEP;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import jdk.incubator.vector.DoubleVector;

/** The loops of {@link VectorKernels} that go along rows of any width, on vectors of two or four lanes. */
final class VectorRows {
    private VectorRows() {}

    /** Where the width is no whole number of passes, the last one writes some columns again. */
    static void sumScaled(
            double[] out, double[] table, int width, RowGroups groups, double[] weights, int from, int to) {
        int done = 0;
        for (; done + 4 * STEP <= width; done += 4 * STEP) {
            sumFourScaled(out, table, width, done, groups, weights, from, to);
        }
        for (; done < width; done += 2 * STEP) {
            sumTwoScaled(out, table, width, Math.min(done, width - 2 * STEP), groups, weights, from, to);
        }
    }

    private static void sumFourScaled(
            double[] out, double[] table, int width, int column, RowGroups groups, double[] weights, int from, int to) {
        int[] starts = groups.starts();
        int[] rows = groups.rows();
        int first = starts[from];
        for (int group = from; group < to; group++) {
            DoubleVector sum0 = zero(SPECIES);
            DoubleVector sum1 = zero(SPECIES);
            DoubleVector sum2 = zero(SPECIES);
            DoubleVector sum3 = zero(SPECIES);
            int end = starts[group + 1];
            for (int member = starts[group]; member < end; member++) {
                int source = rows[member] * width + column;
                DoubleVector weight = broadcast(SPECIES, weights[member - first]);
                sum0 = sum0.add(fromArray(SPECIES, table, source).mul(weight));
                sum1 = sum1.add(fromArray(SPECIES, table, source + STEP).mul(weight));
                sum2 = sum2.add(fromArray(SPECIES, table, source + 2 * STEP).mul(weight));
                sum3 = sum3.add(fromArray(SPECIES, table, source + 3 * STEP).mul(weight));
            }
            int at = (group - from) * width + column;
            sum0.intoArray(out, at);
            sum1.intoArray(out, at + STEP);
            sum2.intoArray(out, at + 2 * STEP);
            sum3.intoArray(out, at + 3 * STEP);
        }
    }

    private static void sumTwoScaled(
            double[] out, double[] table, int width, int column, RowGroups groups, double[] weights, int from, int to) {
        int[] starts = groups.starts();
        int[] rows = groups.rows();
        int first = starts[from];
        for (int group = from; group < to; group++) {
            DoubleVector sum0 = zero(SPECIES);
            DoubleVector sum1 = zero(SPECIES);
            int end = starts[group + 1];
            for (int member = starts[group]; member < end; member++) {
                int source = rows[member] * width + column;
                DoubleVector weight = broadcast(SPECIES, weights[member - first]);
                sum0 = sum0.add(fromArray(SPECIES, table, source).mul(weight));
                sum1 = sum1.add(fromArray(SPECIES, table, source + STEP).mul(weight));
            }
            int at = (group - from) * width + column;
            sum0.intoArray(out, at);
            sum1.intoArray(out, at + STEP);
        }
    }

    static void addScaled(double[] out, int at, double factor, double[] table, int from, int width) {
        DoubleVector scale = broadcast(SPECIES, factor);
        for (int column = 0; column < width; column += STEP) {
            fromArray(SPECIES, out, at + column)
                    .add(fromArray(SPECIES, table, from + column).mul(scale))
                    .intoArray(out, at + column);
        }
    }

    /** Two vectors of each row at a time. Where the width is an odd number of them, one is written twice. */
    static void scale(
            double[] out, double[] table, int width, int[] rows, int from, int count, double[] weights, int first) {
        for (int done = 0; done < width; done += 2 * STEP) {
            int column = Math.min(done, width - 2 * STEP);
            for (int i = 0; i < count; i++) {
                int source = rows[from + i] * width + column;
                DoubleVector weight = broadcast(SPECIES, weights[first + i]);
                fromArray(SPECIES, table, source).mul(weight).intoArray(out, i * width + column);
                fromArray(SPECIES, table, source + STEP).mul(weight).intoArray(out, i * width + column + STEP);
            }
        }
    }

    static void weigh(
            double[] groupRows, double[] weights, double[] table, int width, RowGroups groups, int from, int to) {
        int[] starts = groups.starts();
        int[] rows = groups.rows();
        int first = starts[from];
        for (int group = from; group < to; group++) {
            int at = (group - from) * width;
            for (int member = starts[group]; member < starts[group + 1]; member++) {
                weights[member - first] /= STEP == LANES
                        ? dotOfFourLanes(table, rows[member] * width, groupRows, at, width)
                        : dotOfTwoLanes(table, rows[member] * width, groupRows, at, width);
            }
        }
        sumScaled(groupRows, table, width, groups, weights, from, to);
    }

    private static double dotOfFourLanes(double[] left, int leftFrom, double[] right, int rightFrom, int width) {
        DoubleVector sum = zero(SPECIES);
        for (int column = 0; column < width; column += LANES) {
            sum = sum.add(
                    fromArray(SPECIES, left, leftFrom + column).mul(fromArray(SPECIES, right, rightFrom + column)));
        }
        return (sum.lane(0) + sum.lane(2)) + (sum.lane(1) + sum.lane(3));
    }

    private static double dotOfTwoLanes(double[] left, int leftFrom, double[] right, int rightFrom, int width) {
        DoubleVector low = zero(SPECIES);
        DoubleVector high = zero(SPECIES);
        for (int column = 0; column < width; column += LANES) {
            int one = leftFrom + column;
            int other = rightFrom + column;
            low = low.add(fromArray(SPECIES, left, one).mul(fromArray(SPECIES, right, other)));
            high = high.add(fromArray(SPECIES, left, one + 2).mul(fromArray(SPECIES, right, other + 2)));
        }
        DoubleVector sum = low.add(high);
        return sum.lane(0) + sum.lane(1);
    }
}
