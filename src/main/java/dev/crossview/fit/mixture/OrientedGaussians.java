package dev.crossview.fit.mixture;

import dev.crossview.numeric.Kernels;
import dev.crossview.numeric.Points;
import dev.crossview.numeric.ThreadPool;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Components with full covariance matrices. */
final class OrientedGaussians implements Gaussians {
    private static final int ROWS_IN_CACHE = 64;

    /** An eigenvalue this far below the largest is lost in rounding. */
    private static final double MIN_RATIO = 1e-15;

    private final Points points;
    private final int width;
    private final int paddedWidth;
    private final int stride;
    private final double[] tableVariances;
    private final Covariances covariances;
    private final Orientations orientations;

    /** For each component, its axes divided by their standard deviations. */
    private final double[][] whiteners;

    private double[][] means = new double[0][];

    OrientedGaussians(Points points, CovarianceStructure structure, int k) {
        this.points = points;
        width = points.width();
        paddedWidth = Kernels.padded(width);
        stride = Kernels.padded(k);
        tableVariances = points.variances();
        covariances = new Covariances(structure, k, width);
        orientations = new Orientations(structure, covariances, width);
        whiteners = new double[k][Math.multiplyExact(width, paddedWidth)];
    }

    @Override
    public boolean update(double[] weights, double[] sizes, double[][] means, ThreadPool pool) {
        this.means = means;
        DMatrixRMaj[] scatters = new DMatrixRMaj[sizes.length];
        (points.n() > Points.ROWS_PER_TASK ? pool : ThreadPool.SERIAL)
                .forEach(sizes.length, component -> scatters[component] = scatter(weights, component));
        boolean regular = orientations.update(sizes, scatters);
        for (int component = 0; regular && component < sizes.length; component++) {
            regular = updateWhitener(component);
        }
        return regular;
    }

    private DMatrixRMaj scatter(double[] weights, int component) {
        double[] sums = new double[width * paddedWidth];
        double[] centred = new double[ROWS_IN_CACHE * paddedWidth];
        double[] weighted = new double[centred.length];
        for (int first = 0; first < points.n(); first += ROWS_IN_CACHE) {
            int rows = Math.min(ROWS_IN_CACHE, points.n() - first);
            points.subtract(means[component], first, rows, centred, paddedWidth);
            for (int row = 0; row < rows; row++) {
                double weight = weights[(first + row) * stride + component];
                for (int i = row * paddedWidth; i < row * paddedWidth + width; i++) {
                    weighted[i] = weight * centred[i];
                }
            }
            Kernels.BEST.addProduct(
                    sums, 0, weighted, 0, 1, paddedWidth, centred, 0, width, rows, paddedWidth, paddedWidth);
        }
        return CommonOps_DDRM.extract(DMatrixRMaj.wrap(width, paddedWidth, sums), 0, width, 0, width);
    }

    /** False if the component is singular. */
    private boolean updateWhitener(int component) {
        DMatrixRMaj axes = orientations.axes(component);
        double largest = 0;
        for (int axis = 0; axis < width; axis++) {
            largest = Math.max(largest, covariances.variance(component, axis));
        }
        for (int axis = 0; axis < width; axis++) {
            double variance = covariances.variance(component, axis);
            double scale = 1 / Math.sqrt(variance);
            double tableVariance = 0;
            for (int column = 0; column < width; column++) {
                double loading = axes.get(column, axis);
                tableVariance += loading * loading * tableVariances[column];
                whiteners[component][column * paddedWidth + axis] = scale * loading;
            }
            if (!(variance > MIN_VARIANCE * tableVariance && variance > MIN_RATIO * largest)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void addLogDensities(double[] densities, int from, int to) {
        double[] centred = new double[ROWS_IN_CACHE * width];
        double[] white = new double[ROWS_IN_CACHE * paddedWidth];
        for (int component = 0; component < means.length; component++) {
            double logPeak = covariances.logPeak(component);
            for (int first = from; first < to; first += ROWS_IN_CACHE) {
                int rows = Math.min(ROWS_IN_CACHE, to - first);
                points.subtract(means[component], first, rows, centred, width);
                Arrays.fill(white, 0);
                Kernels.BEST.addProduct(
                        white, 0, centred, 0, width, 1, whiteners[component], 0, rows, width, paddedWidth, paddedWidth);
                for (int row = 0; row < rows; row++) {
                    double squares = 0;
                    for (int i = row * paddedWidth; i < row * paddedWidth + width; i++) {
                        squares += white[i] * white[i];
                    }
                    densities[(first + row) * stride + component] += logPeak - squares / 2;
                }
            }
        }
    }
}
