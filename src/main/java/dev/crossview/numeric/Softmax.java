package dev.crossview.numeric;

/** Bayes' rule on the logarithmic scale. */
public final class Softmax {
    /** A term this far below the largest would vanish in their sum. */
    private static final double LOG_NEGLIGIBLE = -60;

    private Softmax() {}

    /** Turns {@code count} log-weights into probabilities in place, and returns the logarithm of their total weight. */
    public static double apply(double[] values, int from, int count) {
        double largest = values[from];
        for (int i = from + 1; i < from + count; i++) {
            largest = Math.max(largest, values[i]);
        }
        double total = 0;
        for (int i = from; i < from + count; i++) {
            double below = values[i] - largest;
            values[i] = below < LOG_NEGLIGIBLE ? 0 : Math.exp(below);
            total += values[i];
        }
        double scale = 1 / total;
        for (int i = from; i < from + count; i++) {
            values[i] *= scale;
        }
        return largest + Math.log(total);
    }
}
