package dev.crossview.service.aggregate;

import dev.crossview.analysis.Options;
import dev.crossview.inference.Exceedances;
import dev.crossview.inference.Method;
import dev.crossview.service.bus.Bus;
import dev.crossview.view.Limit;

/** About how many numbers the result of an analysis will hold. It errs on the low side. */
final class ResultSize {
    private static final int OF_EVERY_TEST = 4;
    private static final int OF_A_CELL = 4;

    /** A larger table is refused, or left out of the result. */
    private static final int MAX_CELLS = 2_500;

    private ResultSize() {}

    /** {@code communities} has the K of each view, and {@code sampled} the permutations whose statistics are kept. */
    static double of(int[] communities, int sampled, Options options) {
        double tests = 1;
        double cells = 0;
        if (options.pairwise()) {
            tests = communities.length * (communities.length - 1.0) / 2;
            for (int first = 0; first < communities.length; first++) {
                for (int second = 0; second < first; second++) {
                    long table = (long) communities[first] * communities[second];
                    cells += table <= MAX_CELLS ? table : 0;
                }
            }
        }
        return tests * options.methods().size() * (OF_EVERY_TEST + Math.min(sampled, options.permutations()))
                + (options.methods().contains(Method.P2LRT) ? OF_A_CELL * cells : 0);
    }

    /** Whether the result is sure to be too large for an event. */
    static boolean exceedsAnEvent(int[] communities, Options options) {
        return Double.BYTES * of(communities, Exceedances.NULL_SAMPLE, options) > Bus.MAX_BYTES;
    }

    /** Refuses a result that the worker who puts it together could not be expected to hold. */
    static void requireWithinLimit(int[] communities, Options options) {
        int sampled = options.fullNull() && !options.stopEarly() ? Integer.MAX_VALUE : Exceedances.NULL_SAMPLE;
        if (exceedsAnEvent(communities, options)) {
            Limit.RESULT_NUMBERS.require(
                    (long) of(communities, sampled, options),
                    "A screen suits so many pairs better: the result would hold");
        }
    }
}
