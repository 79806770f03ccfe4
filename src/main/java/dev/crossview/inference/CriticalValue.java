package dev.crossview.inference;

import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.Internal;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * The statistic beyond which a test's p-value is at most a level. Every order of the nodes that respects the strata has
 * the same permutation distribution, so one set of permutations gives the verdict on any number of them. Thread-safe.
 */
@Internal
public final class CriticalValue {
    private static final int BATCH = 100;

    private final PermutationTest test;
    private final int sign;
    private final double value;

    /** Only permutations that enter the most extreme so far are solved in full. The level must be within reach. */
    public CriticalValue(
            PermutationTest test, boolean lowerIsExtreme, int permutations, double level, ThreadPool pool) {
        this.test = test;
        sign = lowerIsExtreme ? -1 : 1;
        int fatalExceedances = fatalExceedances(permutations, level);
        PriorityQueue<Double> extremes = new PriorityQueue<>();
        for (int from = 0; from < permutations; from += BATCH) {
            int to = Math.min(permutations, from + BATCH);
            int[] candidates = extremes.size() < fatalExceedances
                    ? IntStream.range(from, to).toArray()
                    : test.exceeding(sign * extremes.element(), from, to, BATCH, pool);
            pool.map(candidates.length, (i, threads) -> sign * test.statisticOf(candidates[i]))
                    .forEach(extremes::add);
            while (extremes.size() > fatalExceedances) {
                extremes.remove();
            }
        }
        value = sign * extremes.element();
    }

    /** With so many exceedances, a p-value is above the level. */
    public static int fatalExceedances(int permutations, double level) {
        return (int) Math.floor(level * (permutations + 1.0) + 1e-9);
    }

    /** Whether this order of the nodes is rejected. A tie with the critical value is not. */
    public boolean rejects(int[][] order) {
        return test.reaches(order, value + sign * 2 * Ties.MARGIN);
    }
}
