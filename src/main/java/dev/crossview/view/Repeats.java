package dev.crossview.view;

import java.util.Arrays;

/** What several rows for one edge come to. NaN stands for no edge. */
final class Repeats {
    /** Weights that differ by less than this share differ only by the rounding of sums, or of a change of units. */
    private static final double ROUNDING = 1e-11;

    private Repeats() {}

    /** Merges a range of values, which it sorts, so that the order of the rows cannot matter. */
    static double merge(EdgeType type, double[] values, int from, int to) {
        if (from == to) {
            return Double.NaN;
        }
        Arrays.sort(values, from, to);
        if (type.weighting() != EdgeType.Weighting.WEIGHTS) {
            return values[from];
        }
        // Kahan's sum: a million rows of 0.1 must tie with one row of 100,000.
        double sum = 0;
        double lost = 0;
        for (int i = from; i < to; i++) {
            double term = values[i] - lost;
            double next = sum + term;
            lost = next - sum - term;
            sum = next;
        }
        return unlessCancelled(sum, Math.max(-values[from], values[to - 1]));
    }

    static double merge(EdgeType type, double first, double second) {
        if (Double.isNaN(first) || Double.isNaN(second)) {
            return Double.isNaN(first) ? second : first;
        }
        return type.weighting() == EdgeType.Weighting.WEIGHTS
                ? unlessCancelled(first + second, Math.max(Math.abs(first), Math.abs(second)))
                : Math.min(first, second);
    }

    /** Whether two weights are equal but for rounding. */
    static boolean tied(double first, double second) {
        return Math.abs(first - second) <= ROUNDING * Math.max(Math.abs(first), Math.abs(second));
    }

    private static double unlessCancelled(double sum, double largestTerm) {
        if (!Double.isFinite(sum)) {
            throw new InputException(
                    "BAD_WEIGHT", "The weights of one edge add up to more than 1e308. Scale them down.");
        }
        return Math.abs(sum) <= ROUNDING * largestTerm ? Double.NaN : sum;
    }
}
