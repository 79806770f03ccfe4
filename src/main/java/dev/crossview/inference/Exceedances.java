package dev.crossview.inference;

import dev.crossview.view.Internal;
import java.util.Arrays;

/**
 * The permutations of one test so far, taken in order.
 *
 * @param stopped whether Besag and Clifford's rule has ended the test
 * @param nullSample the statistics of the first {@link #NULL_SAMPLE} permutations
 * @param effectSizeSum over the null sample
 * @param cellExceedances for each cell or scale, the permutations whose largest score reached its own
 */
@Internal
public record Exceedances(
        int permutations,
        int exceedances,
        boolean stopped,
        double[] nullSample,
        double effectSizeSum,
        int[] cellExceedances) {
    /** How many permutations are always solved in full, and how many must pass before a test may stop. */
    public static final int NULL_SAMPLE = 200;

    public static Exceedances start(Observation observation) {
        return startAt(0, observation.parts());
    }

    static Exceedances startAt(int permutation, Observation.Parts parts) {
        return new Exceedances(permutation, 0, false, new double[0], 0, new int[parts.scores().length]);
    }

    /** Adds the permutations from {@link #permutations} up to {@code to}, or as far as the point of stopping. */
    public Exceedances plus(Observation.Parts parts, Outcome outcome, int to, Stopping stopping) {
        int stop = stopping.end(exceedances, outcome.exceeding());
        int end = Math.min(to, stop);
        int exceeded =
                (int) Arrays.stream(outcome.exceeding()).filter(m -> m < end).count();

        int sampled = Math.min(outcome.statistics().length, Math.max(0, NULL_SAMPLE - permutations));
        double[] sample = Arrays.copyOf(nullSample, nullSample.length + sampled);
        System.arraycopy(outcome.statistics(), 0, sample, nullSample.length, sampled);
        double effects = effectSizeSum;
        for (double effect : outcome.effectSizes()) {
            effects += effect;
        }
        int[] cells = plusCells(parts, outcome.cellMaxima(), end - permutations);
        return new Exceedances(end, exceedances + exceeded, stop <= to, sample, effects, cells);
    }

    /** Adds what later permutations found, but not their number. They must be past the null sample, and nothing may stop. */
    public Exceedances plusAhead(Observation.Parts parts, Outcome outcome) {
        int[] cells = plusCells(parts, outcome.cellMaxima(), Integer.MAX_VALUE);
        return new Exceedances(
                permutations, exceedances + outcome.exceeding().length, stopped, nullSample, effectSizeSum, cells);
    }

    /** Counts the maxima between neighbouring thresholds, since cells times permutations would be too many steps. */
    private int[] plusCells(Observation.Parts parts, double[] maxima, int count) {
        if (cellExceedances.length == 0) {
            return cellExceedances;
        }
        double[] thresholds =
                Arrays.stream(parts.scores()).map(score -> score - Ties.MARGIN).toArray();
        double[] sorted = thresholds.clone();
        Arrays.sort(sorted);
        int[] reaching = new int[sorted.length + 1];
        int end = Math.max(0, Math.min(count, maxima.length));
        // Most cells are below every maximum.
        int first = reached(sorted, 0, Arrays.stream(maxima, 0, end).min().orElse(Double.POSITIVE_INFINITY));
        for (int permutation = 0; permutation < end; permutation++) {
            reaching[reached(sorted, first, maxima[permutation])]++;
        }
        for (int rank = sorted.length - 1; rank >= 0; rank--) {
            reaching[rank] += reaching[rank + 1];
        }
        int[] cells = cellExceedances.clone();
        for (int cell = 0; cell < cells.length; cell++) {
            cells[cell] += Double.isNaN(thresholds[cell]) ? 0 : reaching[reached(sorted, 0, thresholds[cell])];
        }
        return cells;
    }

    /** How many of the sorted thresholds are at most this value, which the first {@code known} are. */
    private static int reached(double[] sorted, int known, double value) {
        int below = known;
        for (int step = Integer.highestOneBit(sorted.length - known); step > 0; step >>= 1) {
            below += below + step <= sorted.length && sorted[below + step - 1] <= value ? step : 0;
        }
        return below;
    }

    /** Without the null sample and the cells. */
    public Exceedances withoutDetails() {
        return new Exceedances(permutations, exceedances, stopped, new double[0], effectSizeSum, new int[0]);
    }

    /** The mean over the permutations that are always solved in full. */
    public double meanEffectSize() {
        return effectSizeSum / Math.min(NULL_SAMPLE, permutations);
    }

    public double pValue() {
        return stopped && permutations > NULL_SAMPLE ? (double) exceedances / permutations : share(exceedances);
    }

    /** Westfall and Young's single-step p-value of each cell or scale. */
    public double[] cellPValues() {
        return Arrays.stream(cellExceedances).mapToDouble(this::share).toArray();
    }

    private double share(int count) {
        return (count + 1.0) / (permutations + 1.0);
    }
}
