package dev.crossview.service.bus;

import dev.crossview.analysis.Options;
import dev.crossview.inference.Exceedances;
import dev.crossview.inference.Method;
import dev.crossview.view.Limit;

/** About how many numbers the result of an analysis will hold. It errs on the low side. */
public final class ResultSize {
    private static final int OF_EVERY_TEST = 4;
    private static final int OF_A_CELL = 4;

    /** A larger table is refused, or left out of the result. */
    private static final int MAX_CELLS = 2_500;

    private ResultSize() {}

    /** {@code communities} has the K of each view, and {@code sampled} the permutations whose statistics are kept. */
    private static double of(int[] communities, int sampled, Options options) {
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
    public static boolean exceedsAnEvent(int[] communities, Options options) {
        return Double.BYTES * of(communities, Exceedances.NULL_SAMPLE, options) > Bus.MAX_BYTES;
    }

    /** Whether the worker that puts the result together could not be expected to hold every test's details. */
    public static boolean exceedsAWorker(int[] communities, Options options) {
        return of(communities, Exceedances.NULL_SAMPLE, options) > Limit.RESULT_NUMBERS.value();
    }

    /** Refuses full nulls that such a worker could not hold. They were asked for, so they cannot be left out. */
    public static void requireRoomForNulls(int views, Options options) {
        if (options.pairwise() && options.fullNull()) {
            long tests = views * (views - 1L) / 2 * options.methods().size();
            int kept =
                    Math.min(options.permutations(), options.stopEarly() ? Exceedances.NULL_SAMPLE : Integer.MAX_VALUE);
            Limit.RESULT_NUMBERS.require(tests * kept, "With --full-null, so many pairs would hold");
        }
    }
}
