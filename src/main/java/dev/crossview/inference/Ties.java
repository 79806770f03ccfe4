package dev.crossview.inference;

import dev.crossview.view.Internal;

/** Ties are common in small data, and rounding must not decide them. */
@Internal
public final class Ties {
    /** A permutation within this of the observed statistic counts as an exceedance. Ten times the solver's gap. */
    public static final double MARGIN = 1e-5;

    private Ties() {}
}
