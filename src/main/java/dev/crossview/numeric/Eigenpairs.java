package dev.crossview.numeric;

import java.util.Arrays;

/**
 * Ritz pairs, smallest first. The i-th value is never below the i-th eigenvalue, and some eigenvalue lies within its
 * residual of it.
 *
 * @param residuals ‖Av − θv‖ of each pair
 * @param vectors row-major with {@code width} columns, of which the first belong to the values
 * @param products how many times the operator has been applied
 */
public record Eigenpairs(double[] values, double[] residuals, double[] vectors, int width, int products) {
    public boolean residualsBelow(double tolerance) {
        return Arrays.stream(residuals).allMatch(residual -> residual <= tolerance);
    }
}
