package dev.crossview.fit.network;

/** EM for a mixture of multinomials on the rows of b̂. */
sealed interface MixtureEm permits PseudoLikelihoodEm, ClassEm {
    /** Returns whether the likelihood settled. */
    boolean run();

    /** Nodes × k, row-major. */
    double[] posterior();

    double logLikelihood();
}
