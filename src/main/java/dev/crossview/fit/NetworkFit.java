package dev.crossview.fit;

/** How networks are fitted. */
public enum NetworkFit {
    /** Spectral clustering with perturbations, then pseudo-likelihood EM. */
    PAPER,
    /** A row-normalised spectral start, then belief propagation for the degree-corrected block model. */
    REFINED
}
