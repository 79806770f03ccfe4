package dev.crossview.fit;

/**
 * The covariance models of a Gaussian mixture, under mclust's names. The letters give the volume, shape and
 * orientation of the components: Equal, Variable or the Identity.
 */
public enum CovarianceModel {
    /** Whichever model has the best BIC. */
    AUTO,
    /** Spherical, of equal volume. */
    EII,
    /** Spherical, of variable volume. */
    VII,
    /** Diagonal, of equal volume and equal shape. */
    EEI,
    /** Diagonal, of variable volume and equal shape. */
    VEI,
    /** Diagonal, of equal volume and variable shape. */
    EVI,
    /** Diagonal, of variable volume and variable shape. */
    VVI,
    /** Equal volume, equal shape and equal orientation. */
    EEE,
    /** Variable volume, equal shape and equal orientation. */
    VEE,
    /** Equal volume, variable shape and equal orientation. */
    EVE,
    /** Variable volume, variable shape and equal orientation. */
    VVE,
    /** Equal volume, equal shape and variable orientation. */
    EEV,
    /** Variable volume, equal shape and variable orientation. */
    VEV,
    /** Equal volume, variable shape and variable orientation. */
    EVV,
    /** Variable volume, variable shape and variable orientation. */
    VVV,
    /** One column, equal variances. */
    E,
    /** One column, different variances. */
    V
}
