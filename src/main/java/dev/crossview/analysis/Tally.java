package dev.crossview.analysis;

import dev.crossview.inference.Batch;
import dev.crossview.inference.Count;
import dev.crossview.inference.Outcome;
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
public record Tally(int next, List<Count> counts) {
    public static Tally start(Observed observed) {
        return new Tally(0, observed.tests().stream().map(Count::start).toList());
    }

    /** The tests that further batches must cover. */
    public List<Target> targets(Observed observed) {
        return IntStream.range(0, counts.size())
                .filter(test -> !counts.get(test).stopped())
                .mapToObj(test -> new Target(test, observed.tests().get(test).statistic()))
                .toList();
    }

    /** Counts the batch that starts at {@link #next}. Outcomes of tests that have since stopped are ignored. */
    public Tally plus(Batch batch, Observed observed, Options options) {
        if (batch.from() != next) {
            throw new IllegalArgumentException("expected the batch at " + next + ", not " + batch.from());
        }
        List<Count> added = new ArrayList<>(counts);
        for (Outcome outcome : batch.outcomes()) {
            Count count = counts.get(outcome.test());
            if (!count.stopped()) {
                added.set(
                        outcome.test(),
                        count.plus(observed.tests().get(outcome.test()), outcome, batch.to(), options.stopEarly()));
            }
        }
        return new Tally(batch.to(), List.copyOf(added));
    }

    public boolean finished(Options options) {
        return next == options.permutations() || counts.stream().allMatch(Count::stopped);
    }
}
