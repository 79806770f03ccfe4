package dev.crossview.numeric;

import java.util.Arrays;

/** Plain loops that keep four sums in registers. They define the results that the vector kernels must match. */
final class ScalarKernels implements Kernels {
    @Override
    public String name() {
        return "scalar";
    }

    @Override
    public void addProduct(
            double[] c,
            int cFrom,
            double[] a,
            int aFrom,
            int rowStep,
            int depthStep,
            double[] b,
            int bFrom,
            int rows,
            int depth,
            int width,
            int stride) {
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < width; column += 4) {
                int at = cFrom + row * stride + column;
                double sum0 = c[at];
                double sum1 = c[at + 1];
                double sum2 = c[at + 2];
                double sum3 = c[at + 3];
                for (int d = 0; d < depth; d++) {
                    double factor = a[aFrom + row * rowStep + d * depthStep];
                    int source = bFrom + d * stride + column;
                    sum0 += factor * b[source];
                    sum1 += factor * b[source + 1];
                    sum2 += factor * b[source + 2];
                    sum3 += factor * b[source + 3];
                }
                c[at] = sum0;
                c[at + 1] = sum1;
                c[at + 2] = sum2;
                c[at + 3] = sum3;
            }
        }
    }

    @Override
    public void sumRows(double[] out, int outFrom, double[] table, int width, RowGroups groups, int from, int to) {
        int[] starts = groups.starts();
        int[] rows = groups.rows();
        for (int group = from; group < to; group++) {
            for (int column = 0; column < width; column += 4) {
                double sum0 = 0;
                double sum1 = 0;
                double sum2 = 0;
                double sum3 = 0;
                for (int member = starts[group]; member < starts[group + 1]; member++) {
                    int source = rows[member] * width + column;
                    sum0 += table[source];
                    sum1 += table[source + 1];
                    sum2 += table[source + 2];
                    sum3 += table[source + 3];
                }
                int at = outFrom + (group - from) * width + column;
                out[at] = sum0;
                out[at + 1] = sum1;
                out[at + 2] = sum2;
                out[at + 3] = sum3;
            }
        }
    }

    @Override
    public void multiply(double[] out, SparseMatrix matrix, double[] table, int width, int from, int to) {
        for (int row = from; row < to; row++) {
            for (int column = 0; column < width; column += 4) {
                double sum0 = 0;
                double sum1 = 0;
                double sum2 = 0;
                double sum3 = 0;
                for (int i = matrix.starts()[row]; i < matrix.starts()[row + 1]; i++) {
                    int source = matrix.columns()[i] * width + column;
                    double value = matrix.values()[i];
                    sum0 += value * table[source];
                    sum1 += value * table[source + 1];
                    sum2 += value * table[source + 2];
                    sum3 += value * table[source + 3];
                }
                int at = row * width + column;
                out[at] = sum0;
                out[at + 1] = sum1;
                out[at + 2] = sum2;
                out[at + 3] = sum3;
            }
        }
    }

    @Override
    public void sumScaledRows(
            double[] out, double[] table, int width, RowGroups groups, double[] weights, int from, int to) {
        int[] starts = groups.starts();
        Arrays.fill(out, 0, (to - from) * width, 0);
        for (int group = from; group < to; group++) {
            for (int member = starts[group]; member < starts[group + 1]; member++) {
                double weight = weights[member - starts[from]];
                addScaled(out, (group - from) * width, weight, table, groups.rows()[member] * width, width);
            }
        }
    }

    @Override
    public void addFloatRows(float[] out, char[] targets, float[] table, int[] sources) {
        for (int i = 0; i < sources.length; i++) {
            for (int column = 0; column < FLOAT_ROW; column++) {
                out[targets[i] * FLOAT_ROW + column] += table[sources[i] * FLOAT_ROW + column];
            }
        }
    }

    @Override
    public void scaleRows(
            double[] out,
            double[] table,
            int width,
            int[] rows,
            int from,
            int count,
            double[] weights,
            int weightsFrom) {
        for (int i = 0; i < count; i++) {
            for (int column = 0; column < width; column++) {
                out[i * width + column] = table[rows[from + i] * width + column] * weights[weightsFrom + i];
            }
        }
    }

    @Override
    public void weighRows(
            double[] groupRows, double[] weights, double[] table, int width, RowGroups groups, int from, int to) {
        int[] starts = groups.starts();
        int[] rows = groups.rows();
        int first = starts[from];
        for (int group = from; group < to; group++) {
            int at = (group - from) * width;
            for (int member = starts[group]; member < starts[group + 1]; member++) {
                weights[member - first] /= dot(table, rows[member] * width, groupRows, at, width);
            }
        }
        sumScaledRows(groupRows, table, width, groups, weights, from, to);
    }

    private static double dot(double[] left, int leftFrom, double[] right, int rightFrom, int width) {
        double sum0 = 0;
        double sum1 = 0;
        double sum2 = 0;
        double sum3 = 0;
        for (int column = 0; column < width; column += 4) {
            sum0 += left[leftFrom + column] * right[rightFrom + column];
            sum1 += left[leftFrom + column + 1] * right[rightFrom + column + 1];
            sum2 += left[leftFrom + column + 2] * right[rightFrom + column + 2];
            sum3 += left[leftFrom + column + 3] * right[rightFrom + column + 3];
        }
        return (sum0 + sum2) + (sum1 + sum3);
    }

    private static void addScaled(double[] out, int at, double factor, double[] row, int from, int width) {
        for (int column = 0; column < width; column++) {
            out[at + column] += row[from + column] * factor;
        }
    }
}
