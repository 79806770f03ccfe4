package dev.crossview.numeric;

import java.util.Arrays;

/** A row-major table X of {@code n × width} numbers. The matrices it is multiplied with have padded rows. */
public record Points(int n, int width, double[] values) {
    public static final int ROWS_PER_TASK = 1024;

    private static final int ROWS_IN_CACHE = 32;

    /** Adds some rows of X·M to the same rows of {@code out}. */
    public void addProduct(double[] out, double[] matrix, int stride, int from, int to) {
        Kernels.BEST.addProduct(
                out, from * stride, values, from * width, width, 1, matrix, 0, to - from, width, stride, stride);
    }

    /** X·M. */
    public double[] times(double[] matrix, int stride, ThreadPool pool) {
        double[] product = new double[Math.multiplyExact(n, stride)];
        pool.forEachRange(n, ROWS_PER_TASK, (range, from, to) -> addProduct(product, matrix, stride, from, to));
        return product;
    }

    /** Xᵀ·W, for weights with one row a point. */
    public double[] weightedSums(double[] weights, int stride, ThreadPool pool) {
        return pool.sumOverRanges(n, ROWS_PER_TASK, width * stride, (sum, from, to) -> {
            for (int row = from; row < to; row += ROWS_IN_CACHE) {
                int rows = Math.min(ROWS_IN_CACHE, to - row);
                Kernels.BEST.addProduct(
                        sum, 0, values, row * width, 1, width, weights, row * stride, width, rows, stride, stride);
            }
        });
    }

    /** Writes some rows less a centre, from the start of {@code out}. */
    public void subtract(double[] centre, int from, int rows, double[] out, int stride) {
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < width; column++) {
                out[row * stride + column] = values[(from + row) * width + column] - centre[column];
            }
        }
    }

    public Points squared() {
        return new Points(n, width, Arrays.stream(values).map(x -> x * x).toArray());
    }

    /** One column: the squared length of each row. */
    public Points squaredLengths() {
        double[] lengths = new double[n];
        for (int row = 0; row < n; row++) {
            for (int i = row * width; i < (row + 1) * width; i++) {
                lengths[row] += values[i] * values[i];
            }
        }
        return new Points(n, 1, lengths);
    }

    /** Each row scaled to length 1, unless it is 0. */
    public Points unitRows() {
        double[] lengths = squaredLengths().values();
        double[] scaled = new double[values.length];
        Arrays.setAll(scaled, i -> lengths[i / width] == 0 ? 0 : values[i] / Math.sqrt(lengths[i / width]));
        return new Points(n, width, scaled);
    }

    /** The variance of each column, given that it is centred. */
    public double[] variances() {
        double[] variances = new double[width];
        for (int row = 0; row < n; row++) {
            for (int column = 0; column < width; column++) {
                variances[column] += values[row * width + column] * values[row * width + column];
            }
        }
        return Arrays.stream(variances).map(sum -> sum / n).toArray();
    }

    /** The first columns, as many as there are factors, each times its factor. */
    public Points scaledColumns(double[] factors) {
        double[] scaled = new double[n * factors.length];
        Arrays.setAll(
                scaled, i -> values[i / factors.length * width + i % factors.length] * factors[i % factors.length]);
        return new Points(n, factors.length, scaled);
    }
}
