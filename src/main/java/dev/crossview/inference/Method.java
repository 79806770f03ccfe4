package dev.crossview.inference;

/** A test statistic. All methods of one analysis share its fits and permutations. */
public enum Method {
    /** The pseudo-pseudo-likelihood ratio of Gao, Witten and Bien. */
    P2LRT,
    /** Half of the G statistic of the most probable labels. */
    G_TEST,
    /** The block-model entropy of a network under the other view's labels. Lower is more extreme. */
    BESTEST
}
