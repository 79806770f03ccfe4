package dev.crossview.analysis.study;

import java.util.List;

/**
 * The work that must be done before a study's next decision, in blocks that can run side by side. How it is cut changes
 * no result. Costs are estimates from the sizes of the problem, never from a clock.
 *
 * @param seconds its CPU time
 * @param laterSeconds that of the rounds after it
 * @param steps what the progress of the whole study counts up to
 */
public record Round<B>(List<B> blocks, double seconds, double laterSeconds, int steps) {
    public static final int THOUSANDTHS = 1000;

    /** The steps that are done after earlier rounds of so many seconds, and a share of this one. */
    public int done(double earlierSeconds, double share) {
        return (int) (steps * ((earlierSeconds + share * seconds) / (earlierSeconds + seconds + laterSeconds)));
    }
}
