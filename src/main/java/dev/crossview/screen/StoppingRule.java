package dev.crossview.screen;

import dev.crossview.inference.Adjustments;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Besag and Clifford's rule under Benjamini and Hochberg's procedure (Fischer, Barry and Ramdas, arXiv:2404.15586). A
 * pair runs until its tenth exceedance, or until all the pairs that still run are discoveries. The discoveries are
 * exactly those that the procedure would make if every pair ran on to its tenth exceedance.
 *
 * <p>Each round goes as far as it would take to reject the running pairs if none of them ended, so little is spent that
 * was not needed. The rounds follow from the evidence alone, and more evidence than they ask for changes nothing.
 */
final class StoppingRule {
    static final int EXCEEDANCES = 10;

    /** Rounds end on a ladder with steps of this share, so that a small change to a screen seldom moves them. */
    private static final int STEP = 24;

    private StoppingRule() {}

    static double permutationsToReject(int running, int tested, double fdr) {
        return EXCEEDANCES / fdr * tested / running;
    }

    /** The end of the first round that the evidence does not reach, or else of the last. Null is no evidence yet. */
    static int horizon(List<@Nullable Evidence> pairs, double fdr) {
        List<Evidence> tested = pairs.stream()
                .filter(Objects::nonNull)
                .filter(pair -> pair.skipped() == null)
                .toList();
        int end = ladder(permutationsToReject(1, 1, fdr));
        while (allReach(pairs, end)) {
            int running = running(tested, end);
            if (running == 0 || discoveries(tested, end, fdr) >= running) {
                break;
            }
            end = ladder(Math.max(end + 1, permutationsToReject(running, tested.size(), fdr)));
        }
        return end;
    }

    private static boolean allReach(List<@Nullable Evidence> pairs, int end) {
        return pairs.stream().allMatch(pair -> pair != null && pair.reaches(end));
    }

    private static int running(List<Evidence> tested, int end) {
        return (int) tested.stream()
                .filter(pair -> pair.exceedancesUpTo(end) < EXCEEDANCES)
                .count();
    }

    /** The running pairs have the least p-values, so they are the first to be discovered. */
    private static long discoveries(List<Evidence> tested, int end, double fdr) {
        double[] pValues =
                tested.stream().mapToDouble(pair -> pair.pValueAt(end)).toArray();
        return Arrays.stream(Adjustments.benjaminiHochberg(pValues))
                .filter(adjusted -> adjusted <= fdr)
                .count();
    }

    private static int ladder(double atLeast) {
        int rung = 1;
        while (rung < atLeast) {
            rung += Math.max(1, rung / STEP);
        }
        return rung;
    }
}
