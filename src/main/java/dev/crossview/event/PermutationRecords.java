package dev.crossview.event;

import dev.crossview.analysis.FinishedTests;
import dev.crossview.analysis.GroupStatistics;
import dev.crossview.event.avro.BatchRecord;
import dev.crossview.event.avro.CountRecord;
import dev.crossview.event.avro.CouplingRecord;
import dev.crossview.event.avro.ObservationRecord;
import dev.crossview.event.avro.ObservedRecord;
import dev.crossview.event.avro.OutcomeRecord;
import dev.crossview.event.avro.StoredTests;
import dev.crossview.inference.Batch;
import dev.crossview.inference.Coupling;
import dev.crossview.inference.Exceedances;
import dev.crossview.inference.Method;
import dev.crossview.inference.Observation;
import dev.crossview.inference.Outcome;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Observations, batches and counts, to and from Avro. */
public final class PermutationRecords {
    private PermutationRecords() {}

    public static ObservedRecord fromObserved(GroupStatistics observed, @Nullable String strataSha256) {
        return new ObservedRecord(
                observed.tests().stream()
                        .map(PermutationRecords::fromObservation)
                        .toList(),
                ViewRecords.toRecords(observed.warnings()),
                observed.decisionSeconds(),
                observed.solutionSeconds(),
                strataSha256);
    }

    public static GroupStatistics toObserved(ObservedRecord observed) {
        return new GroupStatistics(
                observed.getTests().stream()
                        .map(PermutationRecords::toObservation)
                        .toList(),
                ViewRecords.toWarnings(observed.getWarnings()),
                observed.getDecisionSeconds(),
                observed.getSolutionSeconds());
    }

    private static ObservationRecord fromObservation(Observation test) {
        Coupling coupling = test.coupling();
        return new ObservationRecord(
                test.views(),
                test.method().name(),
                test.statistic(),
                coupling == null
                        ? null
                        : new CouplingRecord(
                                boxed(coupling.shape()),
                                boxed(coupling.c()),
                                coupling.effectSize(),
                                boxed(coupling.observed()),
                                boxed(coupling.expected()),
                                boxed(coupling.scores())),
                test.scales().stream().map(ScaleRecords::fromScore).toList(),
                test.overlaps().stream().map(ScaleRecords::fromOverlap).toList());
    }

    private static Observation toObservation(ObservationRecord test) {
        CouplingRecord coupling = test.getCoupling();
        return new Observation(
                List.copyOf(test.getViews()),
                Method.valueOf(test.getMethod()),
                test.getStatistic(),
                coupling == null
                        ? null
                        : new Coupling(
                                ints(coupling.getShape()),
                                doubles(coupling.getC()),
                                coupling.getEffectSize(),
                                doubles(coupling.getObserved()),
                                doubles(coupling.getExpected()),
                                doubles(coupling.getScores())),
                test.getScales().stream().map(ScaleRecords::toScore).toList(),
                test.getOverlaps().stream().map(ScaleRecords::toOverlap).toList());
    }

    /** Leaves out the statistics beyond the null sample: {@code nullSample} names them all in the store. */
    public static BatchRecord fromBatch(Batch batch, @Nullable String nullSample) {
        int sampled = Math.max(0, Exceedances.NULL_SAMPLE - batch.from());
        List<OutcomeRecord> outcomes = batch.outcomes().stream()
                .map(outcome -> new OutcomeRecord(
                        outcome.test(),
                        boxed(outcome.exceeding()),
                        Arrays.stream(outcome.statistics())
                                .limit(sampled)
                                .boxed()
                                .toList(),
                        boxed(outcome.effectSizes()),
                        boxed(outcome.cellMaxima())))
                .toList();
        return new BatchRecord(batch.from(), batch.to(), outcomes, nullSample);
    }

    public static Batch toBatch(BatchRecord batch) {
        List<Outcome> outcomes = batch.getOutcomes().stream()
                .map(outcome -> new Outcome(
                        outcome.getTest(),
                        ints(outcome.getExceeding()),
                        doubles(outcome.getStatistics()),
                        doubles(outcome.getEffectSizes()),
                        doubles(outcome.getCellMaxima())))
                .toList();
        return new Batch(batch.getFrom(), batch.getTo(), outcomes);
    }

    public static StoredTests fromFinished(FinishedTests tests) {
        return new StoredTests(
                tests.observations().stream()
                        .map(PermutationRecords::fromObservation)
                        .toList(),
                tests.counts().stream().map(PermutationRecords::fromCount).toList(),
                tests.nullSamples());
    }

    public static FinishedTests toFinished(StoredTests tests) {
        return new FinishedTests(
                tests.getObservations().stream()
                        .map(PermutationRecords::toObservation)
                        .toList(),
                tests.getCounts().stream().map(PermutationRecords::toCount).toList(),
                tests.getNullSamples());
    }

    public static CountRecord fromCount(Exceedances count) {
        return new CountRecord(
                count.permutations(),
                count.exceedances(),
                count.stopped(),
                boxed(count.nullSample()),
                count.effectSizeSum(),
                boxed(count.cellExceedances()));
    }

    public static Exceedances toCount(CountRecord count) {
        return new Exceedances(
                count.getPermutations(),
                count.getExceedances(),
                count.getStopped(),
                doubles(count.getNullSample()),
                count.getEffectSizeSum(),
                ints(count.getCellExceedances()));
    }

    private static List<Double> boxed(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }

    private static List<Integer> boxed(int[] values) {
        return Arrays.stream(values).boxed().toList();
    }

    private static double[] doubles(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }

    private static int[] ints(List<Integer> values) {
        return values.stream().mapToInt(Integer::intValue).toArray();
    }
}
