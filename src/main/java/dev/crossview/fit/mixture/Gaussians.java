package dev.crossview.fit.mixture;

import dev.crossview.numeric.ThreadPool;

/** The components of a mixture of fixed points. Weights and densities have one padded row a point. */
sealed interface Gaussians permits DiagonalGaussians, OrientedGaussians {
    /** A component is singular once a variance falls below this share of the whole table's in that direction. */
    double MIN_VARIANCE = 1e-10;

    /** Fits the covariances to weighted points with these totals and means. False if one is singular. */
    boolean update(double[] weights, double[] sizes, double[][] means, ThreadPool pool);

    /** Adds each component's log-density to the rows of some points. */
    void addLogDensities(double[] densities, int from, int to);
}
