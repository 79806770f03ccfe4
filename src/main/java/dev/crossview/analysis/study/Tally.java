package dev.crossview.analysis.study;

import dev.crossview.analysis.Options;
import dev.crossview.inference.Batch;
import dev.crossview.inference.Exceedances;
import dev.crossview.inference.Outcome;
import dev.crossview.inference.Stopping;
import dev.crossview.inference.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The permutations of an analysis so far. Batches go in strictly in order, so neither their sizes nor the order in
 * which workers finish them can change a result.
 *
 * @param next the first permutation not yet counted
 * @param counts one for each test
 */
public record Tally(int next, List<Exceedances> counts) {
    public static Tally start(GroupStatistics observed) {
        return new Tally(0, observed.tests().stream().map(Exceedances::start).toList());
    }

    /** The tests that further batches must cover. */
    public List<Target> targets(GroupStatistics observed) {
        return IntStream.range(0, counts.size())
                .filter(test -> !counts.get(test).stopped())
                .mapToObj(test -> new Target(test, observed.tests().get(test).statistic()))
                .toList();
    }

    /** Counts the batch that starts at {@link #next}. Outcomes of tests that have since stopped are ignored. */
    public Tally plus(Batch batch, GroupStatistics observed, Options options) {
        if (batch.from() != next) {
            throw new IllegalArgumentException("expected the batch at " + next + ", not " + batch.from());
        }
        List<Exceedances> added = new ArrayList<>(counts);
        for (Outcome outcome : batch.outcomes()) {
            Exceedances count = counts.get(outcome.test());
            if (!count.stopped()) {
                added.set(
                        outcome.test(),
                        count.plus(
                                observed.tests().get(outcome.test()).parts(),
                                outcome,
                                batch.to(),
                                Stopping.of(options.stopEarly())));
            }
        }
        return new Tally(batch.to(), List.copyOf(added));
    }

    /** Whether a batch that starts there only adds whole numbers, so that it need not wait for its turn. */
    public static boolean countsInAnyOrder(int from, Options options) {
        return from >= Exceedances.NULL_SAMPLE && !options.stopEarly();
    }

    /** Adds what such a batch found. In its turn it must then be counted as one that found nothing. */
    public Tally plusAhead(Batch batch, GroupStatistics observed) {
        List<Exceedances> added = new ArrayList<>(counts);
        batch.outcomes()
                .forEach(outcome -> added.set(
                        outcome.test(),
                        counts.get(outcome.test())
                                .plusAhead(observed.tests().get(outcome.test()).parts(), outcome)));
        return new Tally(next, List.copyOf(added));
    }

    public boolean finished(Options options) {
        return next == options.permutations() || counts.stream().allMatch(Exceedances::stopped);
    }
}
