package dev.crossview.numeric;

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
    public void sumWeightedRows(
            double[] out, double[] table, int width, RowGroups groups, int from, int to, double[] weights) {
        int[] starts = groups.starts();
        int[] rows = groups.rows();
        for (int group = from; group < to; group++) {
            for (int column = 0; column < width; column += 2) {
                double sum0 = 0;
                double sum1 = 0;
                for (int member = starts[group]; member < starts[group + 1]; member++) {
                    double weight = weights[member - starts[from]];
                    int source = rows[member] * width + column;
                    sum0 += weight * table[source];
                    sum1 += weight * table[source + 1];
                }
                out[(group - from) * width + column] = sum0;
                out[(group - from) * width + column + 1] = sum1;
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
    public void partialDots(
            double[] out, double[] table, int width, RowGroups groups, int from, int to, double[] factors) {
        int[] starts = groups.starts();
        int[] rows = groups.rows();
        for (int group = from; group < to; group++) {
            int factor = (group - from) * width;
            for (int member = starts[group]; member < starts[group + 1]; member++) {
                int source = rows[member] * width;
                int at = (member - starts[from]) * LANES;
                for (int lane = 0; lane < LANES; lane++) {
                    out[at + lane] = table[source + lane] * factors[factor + lane];
                }
                for (int column = LANES; column < width; column += LANES) {
                    for (int lane = 0; lane < LANES; lane++) {
                        out[at + lane] += table[source + column + lane] * factors[factor + column + lane];
                    }
                }
            }
        }
    }
}
