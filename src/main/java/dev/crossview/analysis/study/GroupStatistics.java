package dev.crossview.analysis.study;

import dev.crossview.analysis.Agreements;
import dev.crossview.analysis.Options;
import dev.crossview.inference.Exceedances;
import dev.crossview.inference.Observation;
import dev.crossview.inference.Stopping;
import dev.crossview.view.Warning;
import java.util.List;

/**
 * Every test of an analysis on the data as given, and what its permutations will cost. Costs are estimated from the
 * sizes of the problem, never from a clock, so that a repeated event gives the same batches.
 *
 * @param decisionSeconds CPU time to place one permutation on either side of the observed statistics
 * @param solutionSeconds CPU time to solve one permutation in full
 */
public record GroupStatistics(
        List<Observation> tests,
        List<Warning> warnings,
        double decisionSeconds,
        double solutionSeconds,
        Agreements strength) {

    /** Keeps a batch's event far below Kafka's message limit. */
    private static final int MAX_OUTCOMES = 20_000;

    /** How many permutations are solved in full. */
    static int solved(Options options) {
        return options.fullNull() ? options.permutations() : Exceedances.NULL_SAMPLE;
    }

    /** Where a batch should end if it starts at {@code from} and is to take about so many CPU seconds. */
    public int batchEnd(int from, double seconds, Options options) {
        int solved = solved(options);
        double solutions = Math.min(Math.max(0, solved - from), seconds / solutionSeconds);
        double decisions = (seconds - solutions * solutionSeconds) / decisionSeconds;
        long size = (long) Math.min(solutions + decisions, (double) MAX_OUTCOMES / tests.size());
        size = Math.min(size, Stopping.of(options.stopEarly()).batch(from, 0));
        return (int) Math.min(options.permutations(), from + Math.max(1, size));
    }
}
