package dev.crossview.service.aggregate;

import dev.crossview.analysis.Options;
import dev.crossview.analysis.Result;
import dev.crossview.analysis.fitting.FitReport;
import dev.crossview.analysis.study.GroupStatistics;
import dev.crossview.analysis.study.ResultAssembler;
import dev.crossview.event.Records;
import dev.crossview.event.ResultEvents;
import dev.crossview.event.avro.BatchRecord;
import dev.crossview.event.avro.Content;
import dev.crossview.event.avro.CountRecord;
import dev.crossview.event.avro.FitRecord;
import dev.crossview.event.avro.ObservedRecord;
import dev.crossview.event.avro.OpenBatch;
import dev.crossview.event.avro.PermutationRange;
import dev.crossview.event.avro.Phase;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.RunningState;
import dev.crossview.event.avro.StoredParts;
import dev.crossview.event.avro.TargetRecord;
import dev.crossview.event.avro.TestSetup;
import dev.crossview.service.bus.StoredViews;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tests that take their permutations in step, a range to a task, and are counted here. */
final class Batches implements Tests {
    private static final String OBSERVED = "observed";

    private final Attempt attempt;
    private final DatasetScope scope;
    private final Options options;
    private Window window;
    private @Nullable GroupStatistics observed;

    Batches(Attempt attempt, @Nullable RunningState state) {
        this.attempt = attempt;
        scope = attempt.scope();
        options = attempt.options().analysis();
        window = Window.restore(state, options, scope);
    }

    @Override
    public Phase accept(Object answer, Phase phase) {
        if (answer instanceof ObservedRecord observed && phase == Phase.OBSERVING) {
            scope.hold(OBSERVED, observed);
            window = Window.start(Records.fromAvro(observed, GroupStatistics.class), options, scope);
            return Phase.PERMUTING;
        }
        if (answer instanceof BatchRecord batch && phase == Phase.PERMUTING) {
            window.accept(batch, observed());
        } else if (answer instanceof BatchRecord batch && phase == Phase.OBSERVING && batch.getFrom() == 0) {
            window.holdFirst(batch);
        }
        return phase;
    }

    @Override
    public void requestObservation() {
        attempt.send(0, setup(), null, null);
    }

    @Override
    public Optional<ResultEvent> permute(boolean resend) {
        GroupStatistics observed = observed();
        window.count(observed);
        if (window.tally().finished(options)) {
            return Optional.of(completed(observed, heldObservation().getStrataSha256()));
        }
        List<OpenBatch> batches = new ArrayList<>(resend ? window.unanswered() : List.of());
        batches.addAll(window.refill(observed));
        if (!batches.isEmpty()) {
            TestSetup setup = setup();
            List<TargetRecord> targets = Records.allToAvro(window.tally().targets(observed), TargetRecord.class);
            batches.forEach(batch -> attempt.send(
                    batch.getPartition(), setup, new PermutationRange(batch.getFrom(), batch.getTo(), targets), null));
        }
        return Optional.empty();
    }

    @Override
    public int done() {
        return window.tally().next();
    }

    @Override
    public int total() {
        return options.permutations();
    }

    @Override
    public RunningState state(Phase phase, long resendAt, long reportedAt) {
        List<CountRecord> counts = Records.allToAvro(window.tally().counts(), CountRecord.class);
        return new RunningState(
                attempt.revision(), attempt.round(), phase, resendAt, reportedAt, done(), counts, window.open(), null);
    }

    private ObservedRecord heldObservation() {
        return scope.held(OBSERVED, ObservedRecord.class).orElseThrow();
    }

    private GroupStatistics observed() {
        if (observed == null) {
            observed = Records.fromAvro(heldObservation(), GroupStatistics.class);
        }
        return observed;
    }

    private TestSetup setup() {
        Content content = attempt.content();
        return new TestSetup(
                StoredViews.names(content),
                attempt.fits().stream().map(FitRecord::getFitKey).toList(),
                content.getStrata() == null ? null : content.getStrata().getHash(),
                content.getOptions());
    }

    private ResultEvent completed(GroupStatistics observed, @Nullable String strataSha256) {
        List<FitRecord> fits = attempt.fits();
        Result result = ResultAssembler.assemble(
                Records.allFromAvro(attempt.leadingFits(), FitReport.class),
                observed.tests(),
                window.tally().counts(),
                observed.warnings(),
                observed.strength(),
                options,
                strataSha256);
        StoredParts stored =
                new StoredParts(fits.stream().map(FitRecord::getFitKey).toList(), window.nullSamples(), null, null);
        ResultEvent event = ResultEvents.completed(scope.dataset(), attempt.number(), result, stored);
        new WatchedTests(scope).addTo(event, attempt.content());
        return event;
    }
}
