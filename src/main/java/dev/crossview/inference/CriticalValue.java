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
        int fatalExceedances = (int) Math.floor(level * (permutations + 1.0) + 1e-9);
        PriorityQueue<Double> extremes = new PriorityQueue<>();
        for (int from = 0; from < permutations; from += BATCH) {
            int to = Math.min(permutations, from + BATCH);
            int[] candidates = extremes.size() < fatalExceedances
                    ? IntStream.range(from, to).toArray()
                    : test.permute(new Target(0, sign * extremes.element()), from, to, 0, pool)
                            .exceeding();
            for (double statistic : solve(test, candidates, pool)) {
                extremes.add(sign * statistic);
            }
            while (extremes.size() > fatalExceedances) {
                extremes.remove();
            }
        }
        value = sign * extremes.element();
    }

    private static double[] solve(PermutationTest test, int[] permutations, ThreadPool pool) {
        double[] statistics = new double[permutations.length];
        pool.forEach(permutations.length, i -> {
            int m = permutations[i];
            statistics[i] = test.permute(new Target(0, 0), m, m + 1, m + 1, ThreadPool.SERIAL)
                    .statistics()[0];
        });
        return statistics;
    }

    /** Whether this order of the nodes is rejected. A tie with the critical value is not. */
    public boolean rejects(int[][] order) {
        return test.reaches(order, value + sign * 2 * Ties.MARGIN);
    }
}
