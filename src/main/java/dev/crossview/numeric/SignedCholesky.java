package dev.crossview.numeric;

import java.util.Arrays;

/**
 * Solves a symmetric quasi-definite system: a positive definite block, followed by a negative definite one. Such a
 * matrix has the factorisation UᵀD⁻¹U without pivoting (Vanderbei 1995). It is factorised thousands of times in an
 * analysis, so this class runs on the {@link Kernels} and allocates nothing.
 */
public final class SignedCholesky {
    private static final int PANEL = 2 * Kernels.LANES;

    /** A pivot that cancels to this share of its terms belongs to a dependent row, whose unknown is set to 0. */
    private static final double LOST = 1e-15;

    private final double[] matrix;
    private final double[] inversePivots;
    private final double[] multipliers;
    private int size;
    private int stride;

    public SignedCholesky(int maxSize) {
        int most = Kernels.padded(maxSize);
        matrix = new double[most * most];
        inversePivots = new double[most];
        multipliers = new double[most * PANEL];
    }

    /** Starts a matrix of zeros. */
    public void clear(int newSize) {
        size = newSize;
        stride = Kernels.padded(newSize);
        Arrays.fill(matrix, 0, stride * stride, 0);
    }

    /** Adds to the upper triangle: the row must not be past the column. */
    public void add(int row, int column, double value) {
        matrix[row * stride + column] += value;
    }

    /** Sets the upper triangle's part of a row, as far as the row's last value. */
    public void setRow(int row, double[] values, int from, int count) {
        System.arraycopy(values, from, matrix, row * stride + row, count);
    }

    /** Factorises in place, given the size of the positive block. */
    public void factorise(int positive) {
        for (int first = 0; first < size; first += PANEL) {
            int rows = Math.min(PANEL, size - first);
            for (int row = first; row < first + rows; row++) {
                inversePivots[row] = Math.abs(matrix[row * stride + row]);
            }
            eliminate(first, rows, 0, first, first);
            for (int row = first; row < first + rows; row++) {
                eliminate(row, 1, first, row, first);
                double pivot = matrix[row * stride + row];
                boolean sound = (row < positive ? pivot : -pivot) > LOST * inversePivots[row];
                inversePivots[row] = sound ? 1 / pivot : 0;
            }
        }
    }

    /** Whether the last factorisation kept every row. */
    public boolean hasFullRank() {
        for (int row = 0; row < size; row++) {
            if (inversePivots[row] == 0) {
                return false;
            }
        }
        return true;
    }

    /** Takes the finished rows {@code from} to {@code to} out of some later ones, from an aligned column on. */
    private void eliminate(int first, int rows, int from, int to, int column) {
        for (int done = from; done < to; done++) {
            for (int row = 0; row < rows; row++) {
                multipliers[(done - from) * PANEL + row] = -inversePivots[done] * matrix[done * stride + first + row];
            }
        }
        int later = first * stride + column;
        int finished = from * stride + column;
        Kernels.BEST.addProduct(
                matrix, later, multipliers, 0, 1, PANEL, matrix, finished, rows, to - from, stride - column, stride);
    }

    /** Replaces a right-hand side by the solution. The factors are only read, so threads may share them. */
    public void solve(double[] vector) {
        for (int row = 0; row < size; row++) {
            double scaled = vector[row] * inversePivots[row];
            for (int column = row + 1; column < size; column++) {
                vector[column] -= scaled * matrix[row * stride + column];
            }
        }
        for (int row = size - 1; row >= 0; row--) {
            double even = vector[row];
            double odd = 0;
            int column = size - 1;
            for (; column > row + 1; column -= 2) {
                even -= matrix[row * stride + column] * vector[column];
                odd -= matrix[row * stride + column - 1] * vector[column - 1];
            }
            if (column > row) {
                even -= matrix[row * stride + column] * vector[column];
            }
            vector[row] = (even + odd) * inversePivots[row];
        }
    }
}
