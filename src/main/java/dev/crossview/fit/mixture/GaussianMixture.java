package dev.crossview.fit.mixture;

import dev.crossview.fit.CovarianceModel;
import dev.crossview.numeric.Kernels;
import dev.crossview.numeric.Points;
import dev.crossview.numeric.Softmax;
import dev.crossview.numeric.Sums;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.Rows;
import java.util.Arrays;

/** EM for a Gaussian mixture of centred points, under one covariance model and one K. */
final class GaussianMixture {
    /** A component that is expected to hold fewer points has no mean to speak of. */
    private static final double MIN_SIZE = 1e-8;

    private final Points points;
    private final CovarianceModel model;
    private final int k;
    private final int stride;
    private final Gaussians gaussians;
    private final ThreadPool pool;
    private final double[] weights;
    private double logLikelihood = Double.NEGATIVE_INFINITY;
    private double gain = Double.POSITIVE_INFINITY;

    /** How a run of EM ended. */
    enum State {
        SETTLED,
        UNSETTLED,
        /** The next step would have had a singular or an empty component. The last sound step is kept. */
        SINGULAR
    }

    GaussianMixture(Points points, CovarianceModel model, int k, int[] labels, ThreadPool pool) {
        this.points = points;
        this.model = model;
        this.k = k;
        this.pool = pool;
        stride = Kernels.padded(k);
        CovarianceStructure structure = CovarianceStructure.of(model);
        gaussians = structure.diagonal()
                ? new DiagonalGaussians(points, structure, k)
                : new OrientedGaussians(points, structure, k);
        weights = new double[Math.multiplyExact(points.n(), stride)];
        for (int row = 0; row < points.n(); row++) {
            weights[row * stride + labels[row]] = 1;
        }
    }

    /** Goes on from where it stands until a step gains no more than {@code tolerance} for each point. */
    State run(double tolerance, int maxSteps) {
        for (int step = 0; Math.abs(gain) > tolerance * points.n(); step++) {
            if (step == maxSteps) {
                return State.UNSETTLED;
            }
            double[] sizes = Arrays.copyOf(Sums.ofColumns(weights, stride, pool), k);
            if (Arrays.stream(sizes).anyMatch(size -> size < MIN_SIZE)
                    || !gaussians.update(weights, sizes, means(sizes), pool)) {
                return State.SINGULAR;
            }
            expect(sizes);
        }
        return State.SETTLED;
    }

    private double[][] means(double[] sizes) {
        double[] sums = points.weightedSums(weights, stride, pool);
        double[][] means = new double[k][points.width()];
        for (int component = 0; component < k; component++) {
            for (int column = 0; column < points.width(); column++) {
                means[component][column] = sums[column * stride + component] / sizes[component];
            }
        }
        return means;
    }

    private void expect(double[] sizes) {
        double[] logProportions =
                Arrays.stream(sizes).map(size -> Math.log(size / points.n())).toArray();
        double[] partial = new double[ThreadPool.ranges(points.n(), Points.ROWS_PER_TASK)];
        pool.forEachRange(points.n(), Points.ROWS_PER_TASK, (range, from, to) -> {
            for (int row = from; row < to; row++) {
                System.arraycopy(logProportions, 0, weights, row * stride, k);
            }
            gaussians.addLogDensities(weights, from, to);
            double sum = 0;
            for (int row = from; row < to; row++) {
                sum += Softmax.apply(weights, row * stride, k);
            }
            partial[range] = sum;
        });
        double total = Arrays.stream(partial).sum();
        gain = total - logLikelihood;
        logLikelihood = total;
    }

    CovarianceModel model() {
        return model;
    }

    int k() {
        return k;
    }

    double logLikelihood() {
        return logLikelihood;
    }

    /** With mclust's sign: higher is better. */
    double bic() {
        return 2 * logLikelihood - CovarianceStructure.of(model).parameters(k, points.width()) * Math.log(points.n());
    }

    /** Points × k, row-major. */
    double[] posterior() {
        return Rows.firstColumns(weights, stride, k);
    }
}
