package dev.crossview.numeric;

import java.util.Arrays;

/** Dense operations on row-major blocks of many rows and few columns. Columns past {@code columns} stay zero. */
record TallBlocks(int rows, int columns, int width, ThreadPool pool) {
    private static final int ROWS_PER_TASK = 8192;
    private static final int ROWS_IN_CACHE = 128;

    double[] allocate() {
        return new double[Math.multiplyExact(rows, width)];
    }

    /** XᵀY. */
    double[] innerProducts(double[] x, double[] y) {
        return pool.sumOverRanges(rows, ROWS_PER_TASK, columns * width, (sum, from, to) -> {
            for (int row = from; row < to; row += ROWS_IN_CACHE) {
                int depth = Math.min(ROWS_IN_CACHE, to - row);
                Kernels.BEST.addProduct(sum, 0, x, row * width, 1, width, y, row * width, columns, depth, width, width);
            }
        });
    }

    /** X ← XQ. */
    void rotate(double[] x, double[] rotation) {
        pool.forEachRange(rows, ROWS_PER_TASK, (range, from, to) -> {
            double[] rotated = new double[ROWS_IN_CACHE * width];
            for (int row = from; row < to; row += ROWS_IN_CACHE) {
                int count = Math.min(ROWS_IN_CACHE, to - row);
                Arrays.fill(rotated, 0);
                Kernels.BEST.addProduct(
                        rotated, 0, x, row * width, width, 1, rotation, 0, count, columns, width, width);
                System.arraycopy(rotated, 0, x, row * width, count * width);
            }
        });
    }

    /** The norm of each column of Y − X·diag(scales). */
    double[] distances(double[] y, double[] x, double[] scales) {
        double[] squares = pool.sumOverRanges(rows, ROWS_PER_TASK, columns, (sum, from, to) -> {
            for (int row = from; row < to; row++) {
                for (int column = 0; column < columns; column++) {
                    double difference = y[row * width + column] - scales[column] * x[row * width + column];
                    sum[column] += difference * difference;
                }
            }
        });
        return Arrays.stream(squares).map(Math::sqrt).toArray();
    }

    /** Z ← aX + bY + cZ. */
    void combine(double a, double[] x, double b, double[] y, double c, double[] z) {
        pool.forEachRange(z.length, ROWS_PER_TASK * width, (range, from, to) -> {
            for (int i = from; i < to; i++) {
                z[i] = a * x[i] + b * y[i] + c * z[i];
            }
        });
    }

    /** Makes the columns orthonormal, by Stathopoulos and Wu's SVQB, repeated while it is ill-conditioned. */
    void orthonormalise(double[] x) {
        for (int round = 0; round < 10; round++) {
            double[] gram = innerProducts(x, x);
            double[] scales = new double[columns];
            Arrays.setAll(scales, column -> 1 / Math.sqrt(gram[column * width + column]));
            for (int row = 0; row < columns; row++) {
                for (int column = 0; column < columns; column++) {
                    gram[row * width + column] *= scales[row] * scales[column];
                }
            }
            SmallEigen eigen = SmallEigen.of(gram, columns, width);
            double largest = eigen.values()[columns - 1];
            double[] rotation = eigen.vectors();
            for (int row = 0; row < columns; row++) {
                for (int column = 0; column < columns; column++) {
                    double value = Math.max(eigen.values()[column], 1e-15 * largest);
                    rotation[row * width + column] *= scales[row] / Math.sqrt(value);
                }
            }
            rotate(x, rotation);
            if (eigen.values()[0] > 1e-4 * largest) {
                return;
            }
        }
        throw new ArithmeticException("a block of vectors could not be made orthonormal");
    }
}
