package dev.crossview.inference;

import dev.crossview.view.Internal;

/**
 * Besag and Clifford's rule: a test ends at the permutation that makes so many exceedances.
 *
 * @param notBefore the number of permutations that it runs in any case
 */
@Internal
public record Stopping(int exceedances, int notBefore) {
    public static final Stopping NEVER = new Stopping(Integer.MAX_VALUE, 0);

    private static final Stopping EARLY = new Stopping(20, Exceedances.NULL_SAMPLE);

    /** That of an analysis. */
    public static Stopping of(boolean stopEarly) {
        return stopEarly ? EARLY : NEVER;
    }

    /** Where the test ends, if that is among permutations with these exceedances, after so many earlier ones. */
    int end(int earlier, int[] exceeding) {
        int missing = exceedances - earlier;
        if (missing <= 0) {
            return notBefore;
        }
        return missing <= exceeding.length ? Math.max(notBefore, exceeding[missing - 1] + 1) : Integer.MAX_VALUE;
    }

    /** How many permutations to run at once. None is wasted, except that after a least number the batches double. */
    public int batch(int permutations, int exceeded) {
        return notBefore > 0 ? Math.max(notBefore, permutations) : exceedances - exceeded;
    }
}
