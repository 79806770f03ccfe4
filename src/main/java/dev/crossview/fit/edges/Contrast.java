package dev.crossview.fit.edges;

/** One respect in which the pairs of a network can differ, and so show communities. */
enum Contrast {
    /** Whether a pair is joined at all. */
    PRESENCE,
    /** How strong its tie is, whatever the sign. */
    SIZE,
    /** Whether the tie is positive or negative. */
    SIGN,
    /** Which way it points. This alone changes sign when the pair is seen from its other end. */
    FLOW,
    /** Whether it points both ways. */
    RECIPROCITY
}
