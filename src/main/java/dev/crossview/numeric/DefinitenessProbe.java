package dev.crossview.numeric;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Looks for a negative eigenvalue beyond those already found, by the Lanczos process on one random vector. If a matrix
 * is positive on the complement of any m vectors, it has at most m negative eigenvalues, however rough the vectors are.
 * One vector fits the cache where a block does not, so a step costs a small share of one of {@link EigenSolver}'s.
 *
 * @param found the probe keeps to the complement of so many of the first Ritz vectors
 */
public record DefinitenessProbe(Eigenpairs pairs, int found, ThreadPool pool) {
    private static final int ROWS_PER_TASK = 16_384;

    /** Whether no negative direction turns up in so many steps. The matrix writes its product with a vector. */
    public boolean staysPositive(BiConsumer<double[], double[]> matrix, int steps, long seed) {
        int size = pairs.vectors().length / pairs.width();
        UniformRandomProvider random = Seeds.stream(seed, "probe", 0);
        double[] previous = new double[size];
        double[] current = new double[size];
        double[] next = random.doubles(size).map(uniform -> uniform - 0.5).toArray();
        double pivot = Double.POSITIVE_INFINITY;
        for (int step = 0; step < steps; step++) {
            project(next);
            double beta = Math.sqrt(Sums.dot(next, next));
            if (beta < 1e-9) {
                break;
            }
            for (int row = 0; row < size; row++) {
                previous[row] = current[row];
                current[row] = next[row] / beta;
            }
            matrix.accept(current, next);
            double alpha = Sums.dot(current, next);
            // The tridiagonal matrix is positive definite as long as its Cholesky pivots are positive.
            pivot = alpha - beta * beta / pivot;
            if (pivot <= 0) {
                return false;
            }
            for (int row = 0; row < size; row++) {
                next[row] -= alpha * current[row] + beta * previous[row];
            }
        }
        return true;
    }

    private void project(double[] vector) {
        double[] basis = pairs.vectors();
        int width = pairs.width();
        double[] products = pool.sumOverRanges(
                vector.length,
                ROWS_PER_TASK,
                width,
                (sum, from, to) -> Kernels.BEST.addProduct(
                        sum, 0, vector, from, 0, 1, basis, from * width, 1, to - from, width, width));
        double[] shares = Arrays.copyOf(products, found);
        pool.forEachRange(vector.length, ROWS_PER_TASK, (range, from, to) -> {
            for (int row = from; row < to; row++) {
                double along = 0;
                for (int column = 0; column < shares.length; column++) {
                    along += shares[column] * basis[row * width + column];
                }
                vector[row] -= along;
            }
        });
    }
}
