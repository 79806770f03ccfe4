package dev.crossview.fit;

/**
 * The covariance models of a Gaussian mixture, under mclust's names. The letters give the volume, shape and
 * orientation of the components: Equal, Variable or the Identity.
 */
public enum CovarianceModel {
    /** Whichever model has the best BIC. */
    AUTO,
    EII,
    VII,
    EEI,
    VEI,
    EVI,
    VVI,
    EEE,
    VEE,
    EVE,
    VVE,
    EEV,
    VEV,
    EVV,
    VVV,
    /** One column, equal variances. */
    E,
    /** One column, different variances. */
    V
}
