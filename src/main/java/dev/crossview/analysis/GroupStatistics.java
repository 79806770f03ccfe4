package dev.crossview.analysis;

import dev.crossview.inference.Exceedances;
import dev.crossview.inference.Observation;
import dev.crossview.view.Internal;
import dev.crossview.view.Warning;
import java.util.List;

/**
 * Every test of an analysis on the data as given, and what its permutations will cost. Costs are estimated from the
 * sizes of the problem, never from a clock, so that a repeated event gives the same batches.
 *
 * @param decisionSeconds CPU time to place one permutation on either side of the observed statistics
 * @param solutionSeconds CPU time to solve one permutation in full
 */
@Internal
public record GroupStatistics(
        List<Observation> tests, List<Warning> warnings, double decisionSeconds, double solutionSeconds) {

    /** Keeps a batch's event far below Kafka's message limit. */
    private static final int MAX_OUTCOMES = 20_000;

    /** Where a batch should end if it starts at {@code from} and is to take about so many CPU seconds. */
    public int batchEnd(int from, double seconds, Options options) {
        int solved = options.fullNull() ? options.permutations() : Exceedances.NULL_SAMPLE;
        double solutions = Math.min(Math.max(0, solved - from), seconds / solutionSeconds);
        double decisions = (seconds - solutions * solutionSeconds) / decisionSeconds;
        long size = (long) Math.min(solutions + decisions, (double) MAX_OUTCOMES / tests.size());
        if (options.stopEarly()) {
            // Most tests that stop do so soon, so batches start small and double.
            size = Math.min(size, Math.max(Exceedances.NULL_SAMPLE, from));
        }
        return (int) Math.min(options.permutations(), from + Math.max(1, size));
    }
}
