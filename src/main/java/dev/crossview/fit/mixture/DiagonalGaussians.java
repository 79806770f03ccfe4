package dev.crossview.fit.mixture;

import dev.crossview.numeric.Kernels;
import dev.crossview.numeric.Points;
import dev.crossview.numeric.ThreadPool;
import java.util.Arrays;

/** Components whose axes are the columns. Their log-densities are linear in x and x², so all steps are products. */
final class DiagonalGaussians implements Gaussians {
    private final Points points;

    /** x², or for spheres only its sum over the columns. */
    private final Points squares;

    private final double[] tableVariances;
    private final Covariances covariances;
    private final int stride;
    private final double[] linear;
    private final double[] quadratic;
    private final double[] constant;

    DiagonalGaussians(Points points, CovarianceStructure structure, int k) {
        this.points = points;
        squares = structure.spherical() ? points.squaredLengths() : points.squared();
        tableVariances = points.variances();
        covariances = new Covariances(structure, k, points.width());
        stride = Kernels.padded(k);
        linear = new double[points.width() * stride];
        quadratic = new double[squares.width() * stride];
        constant = new double[k];
    }

    @Override
    public boolean update(double[] weights, double[] sizes, double[][] means, ThreadPool pool) {
        double[] sums = squares.weightedSums(weights, stride, pool);
        // A sphere's volume depends only on its total spread, so the first axis may hold all of it.
        double[][] spreads = new double[sizes.length][points.width()];
        for (int component = 0; component < sizes.length; component++) {
            for (int column = 0; column < squares.width(); column++) {
                spreads[component][column] = sums[column * stride + component];
            }
            for (int column = 0; column < points.width(); column++) {
                double mean = means[component][column];
                spreads[component][column % squares.width()] -= sizes[component] * mean * mean;
            }
        }
        if (!covariances.update(sizes, () -> spreads)) {
            return false;
        }
        Arrays.setAll(constant, covariances::logPeak);
        for (int component = 0; component < sizes.length; component++) {
            for (int column = 0; column < points.width(); column++) {
                double variance = covariances.variance(component, column);
                if (!(variance > MIN_VARIANCE * tableVariances[column] && variance >= Double.MIN_NORMAL)) {
                    return false;
                }
                double mean = means[component][column];
                linear[column * stride + component] = mean / variance;
                quadratic[column % squares.width() * stride + component] = -0.5 / variance;
                constant[component] -= 0.5 * mean * mean / variance;
            }
        }
        return true;
    }

    @Override
    public void addLogDensities(double[] densities, int from, int to) {
        points.addProduct(densities, linear, stride, from, to);
        squares.addProduct(densities, quadratic, stride, from, to);
        for (int row = from; row < to; row++) {
            for (int component = 0; component < constant.length; component++) {
                densities[row * stride + component] += constant[component];
            }
        }
    }
}
