package dev.crossview.service.aggregate;

import dev.crossview.analysis.Options;
import dev.crossview.event.avro.AnalysisState;
import dev.crossview.event.avro.CountRecord;
import dev.crossview.event.avro.OpenBatch;
import dev.crossview.event.avro.Phase;
import dev.crossview.event.avro.RunningState;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Keeps the null samples of many tests out of the state that every batch rewrites: they are most of it, and soon stop
 * changing. What stays in its place says that nothing is counted yet, so an earlier release that takes over permutes
 * afresh and gets the same result.
 */
final class SamplesApart {
    private static final int MAX_NUMBERS_IN_PLACE = 2_000;
    private static final String SAMPLES = "samples";
    private static final String TALLY = "tally";

    private SamplesApart() {}

    /** Gives what is to be saved in place of the state. */
    static RunningState split(RunningState state, DatasetScope scope) {
        List<CountRecord> counts = state.getCounts();
        // The pieces of a full null would be held twice after a fresh start.
        if (counts.stream().mapToInt(count -> count.getNullSample().size()).sum() <= MAX_NUMBERS_IN_PLACE
                || Options.defaults()
                        .with(state.getRevision().getContent().getOptions())
                        .fullNull()) {
            return state;
        }
        if (!held(SAMPLES, scope).map(SamplesApart::samples).equals(Optional.of(samples(state)))) {
            hold(SAMPLES, state, scope);
        }
        List<CountRecord> bare =
                counts.stream().map(count -> withSample(count, List.of())).toList();
        hold(TALLY, with(state, state.getCounted(), bare, state.getWindow()), scope);
        return with(state, 0, counts.stream().map(SamplesApart::uncounted).toList(), List.of());
    }

    /** Undoes {@link #split}. A state that is permuting in place always has an open batch. */
    static RunningState join(RunningState state, DatasetScope scope) {
        if (state.getPhase() != Phase.PERMUTING
                || state.getBlocks() != null
                || !state.getWindow().isEmpty()) {
            return state;
        }
        return held(TALLY, scope)
                .map(tally -> {
                    List<List<Double>> samples = samples(held(SAMPLES, scope).orElseThrow());
                    List<CountRecord> counts = IntStream.range(0, samples.size())
                            .mapToObj(test -> withSample(tally.getCounts().get(test), samples.get(test)))
                            .toList();
                    return with(state, tally.getCounted(), counts, tally.getWindow());
                })
                .orElse(state);
    }

    private static List<List<Double>> samples(RunningState state) {
        return state.getCounts().stream()
                .map(count -> List.copyOf(count.getNullSample()))
                .toList();
    }

    private static CountRecord withSample(CountRecord count, List<Double> sample) {
        return new CountRecord(
                count.getPermutations(),
                count.getExceedances(),
                count.getStopped(),
                sample,
                count.getEffectSizeSum(),
                count.getCellExceedances());
    }

    private static CountRecord uncounted(CountRecord count) {
        return new CountRecord(
                0,
                0,
                false,
                List.of(),
                0.0,
                Collections.nCopies(count.getCellExceedances().size(), 0));
    }

    private static RunningState with(RunningState state, int counted, List<CountRecord> counts, List<OpenBatch> open) {
        return new RunningState(
                state.getRevision(),
                state.getRound(),
                state.getPhase(),
                state.getResendAt(),
                state.getReportedAt(),
                counted,
                counts,
                open,
                null);
    }

    private static void hold(String name, RunningState state, DatasetScope scope) {
        scope.hold(name, new AnalysisState(0L, null, 0L, 0L, state));
    }

    private static Optional<RunningState> held(String name, DatasetScope scope) {
        return scope.held(name, AnalysisState.class).map(AnalysisState::getRunning);
    }
}
