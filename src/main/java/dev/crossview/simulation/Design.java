package dev.crossview.simulation;

/** A way to draw two views. The first is always a network. All but the last are the paper's. */
public enum Design {
    /** Two stochastic block models (Section 7.1 and Appendix E). */
    SBM,
    /** Two degree-corrected block models with independent popularities (Section 7.2). */
    DCSBM,
    /** A block model and a Gaussian mixture in ten columns (Section 7.3). */
    SBM_FEATURES,
    /** A degree-corrected block model and a Gaussian mixture (Appendix C). */
    DCSBM_FEATURES,
    /** Two small networks in which each node has the same popularity (Appendix B). */
    SHARED_POPULARITY,
    /** Six communities of unequal size, associated only in the smallest four; view 2 is disassortative (Appendix D). */
    UNBALANCED,
    /** Two networks with the same log-normal popularities of mean 1, so that hubs are hubs in both. */
    HEAVY_TAILS;

    /** Whether the second view is a feature table. */
    public boolean hasFeatures() {
        return this == SBM_FEATURES || this == DCSBM_FEATURES;
    }
}
