package dev.crossview.inference;

/** A test statistic.   */
public enum Method {
    /** The pseudo-pseudo-likelihood ratio of Gao, Witten and Bien. */
    P2LRT,
    /** Half of the G statistic of the most probable labels. */
    G_TEST,
    /** The block-model entropy of a network under the other view's labels. Lower is more extreme. */
    BESTEST,
    /** The agreement of block models and of partitions at several scales, with nothing to tune. */
    ADAPTIVE
}
