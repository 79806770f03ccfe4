package dev.crossview.service.aggregate;

import dev.crossview.analysis.GroupStatistics;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.Plan;
import dev.crossview.analysis.Result;
import dev.crossview.analysis.ResultAssembler;
import dev.crossview.event.Failures;
import dev.crossview.event.PermutationRecords;
import dev.crossview.event.ResultEvents;
import dev.crossview.event.Topic;
import dev.crossview.event.ViewRecords;
import dev.crossview.event.avro.BatchRecord;
import dev.crossview.event.avro.Content;
import dev.crossview.event.avro.Failure;
import dev.crossview.event.avro.FitEvent;
import dev.crossview.event.avro.FitRecord;
import dev.crossview.event.avro.FitRequest;
import dev.crossview.event.avro.FitView;
import dev.crossview.event.avro.ObservedRecord;
import dev.crossview.event.avro.OpenBatch;
import dev.crossview.event.avro.PermutationRange;
import dev.crossview.event.avro.PermutationResult;
import dev.crossview.event.avro.PermutationTask;
import dev.crossview.event.avro.Phase;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.RevisionEvent;
import dev.crossview.event.avro.RunningState;
import dev.crossview.event.avro.Stage;
import dev.crossview.event.avro.StoredParts;
import dev.crossview.event.avro.StoredView;
import dev.crossview.event.avro.TargetRecord;
import dev.crossview.event.avro.TestSetup;
import dev.crossview.service.bus.ServiceSettings;
import dev.crossview.service.stateful.Step;
import dev.crossview.view.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One revision on its way through fits, the observed statistics and permutations. A repeated answer changes nothing. */
final class RunningAnalysis {
    /** How often an analysis may start afresh because a stored fit was lost. */
    private static final int MAX_ROUNDS = 3;

    private static final long MILLIS_BETWEEN_REPORTS = 200;
    private static final String FIT = "fit/";
    private static final String OBSERVED = "observed";

    private final DatasetScope scope;
    private final RevisionEvent revision;
    private final Content content;
    private final Options options;
    private int round;
    private Phase phase;
    private long resendAt;
    private long reportedAt;
    private Window window;
    private @Nullable Failure failure;

    RunningAnalysis(RunningState state, DatasetScope scope) {
        this.scope = scope;
        revision = state.getRevision();
        content = revision.getContent();
        options = Options.defaults().with(content.getOptions());
        round = state.getRound();
        phase = state.getPhase();
        resendAt = state.getResendAt();
        reportedAt = state.getReportedAt();
        window = Window.restore(state, options, scope);
    }

    static RunningAnalysis of(RevisionEvent revision, DatasetScope scope) {
        long resendAt = scope.step().now() + ServiceSettings.RESEND_AFTER.toMillis();
        return new RunningAnalysis(
                new RunningState(revision, 0, Phase.NEW, resendAt, 0L, 0, List.of(), List.of()), scope);
    }

    RunningState state() {
        return new RunningState(
                revision, round, phase, resendAt, reportedAt, window.tally().next(), window.counts(), window.open());
    }

    RevisionEvent revision() {
        return revision;
    }

    long resendAt() {
        return resendAt;
    }

    boolean is(long number, int answeredRound) {
        return number == revision.getRevision() && answeredRound == round;
    }

    /** Not while a long task is out: its successor would only pile more of them up behind it. */
    boolean canBeOvertaken() {
        return phase != Phase.FITTING && phase != Phase.OBSERVING;
    }

    void accept(FitEvent fit) {
        int planned = plan().fits().size();
        String name = FIT + Step.sortable(Objects.checkIndex(fit.getView(), planned));
        if (phase == Phase.FITTING && scope.held(name, FitEvent.class).isEmpty()) {
            scope.hold(name, fit);
            List<FitEvent> fits = scope.allHeld(FIT, FitEvent.class);
            scope.report(revision.getRevision(), Stage.FITTING, fits.size(), planned);
            if (fits.size() == planned) {
                phase = Phase.FITTED;
                // The first fit's failure, as in a direct run, whichever worker was quicker.
                failure = fits.stream()
                        .map(FitEvent::getOutcome)
                        .filter(Failure.class::isInstance)
                        .map(Failure.class::cast)
                        .findFirst()
                        .orElse(null);
            }
        }
    }

    void accept(PermutationResult answer) {
        if (answer.getOutcome() instanceof Failure cause) {
            failed(cause);
        } else if (answer.getOutcome() instanceof ObservedRecord observed && phase == Phase.OBSERVING) {
            scope.hold(OBSERVED, observed);
            window = Window.start(PermutationRecords.toObserved(observed), options, scope);
            phase = Phase.PERMUTING;
            reportedAt = 0;
        } else if (answer.getOutcome() instanceof BatchRecord batch && phase == Phase.PERMUTING) {
            window.accept(batch);
        }
    }

    private void failed(Failure cause) {
        if (cause.getCode().equals(Failures.STORE_DAMAGED) && round + 1 < MAX_ROUNDS) {
            // A fit worker checks what it finds in the store, and computes it again if it is damaged.
            scope.releaseAll();
            window = Window.empty(options, scope);
            round++;
            phase = Phase.NEW;
        } else {
            failure = cause;
        }
    }

    /** Sends whatever tasks are due, or gives the final record. */
    Optional<ResultEvent> advance() {
        if (content.getViews().size() < 2) {
            failure = Failures.of(new InputException(
                    "TOO_FEW_VIEWS",
                    "An analysis needs at least two views, and has "
                            + content.getViews().size() + "."));
        }
        if (failure != null) {
            return Optional.of(ResultEvents.failed(scope.dataset(), revision.getRevision(), failure));
        }
        boolean resend = scope.step().now() >= resendAt;
        if (resend) {
            resendAt = scope.step().now() + ServiceSettings.RESEND_AFTER.toMillis();
        }
        if (phase == Phase.PERMUTING) {
            return permute(resend);
        }
        if (phase == Phase.NEW || (phase == Phase.FITTING && resend)) {
            requestFits();
        } else if (phase == Phase.FITTED || (phase == Phase.OBSERVING && resend)) {
            phase = Phase.OBSERVING;
            sendTask(setup(), null, 0);
            scope.report(revision.getRevision(), Stage.PERMUTING, 0, options.permutations());
        }
        return Optional.empty();
    }

    private Plan plan() {
        return Plan.of(content.getViews().stream().map(ViewRecords::toSpec).toList(), options);
    }

    private void requestFits() {
        phase = Phase.FITTING;
        int planned = plan().fits().size();
        for (int id = 0; id < planned; id++) {
            FitView work = new FitView(revision.getRevision(), round, content, id);
            scope.sendTask(Topic.FIT_REQUESTS, id, revision.getRevision(), new FitRequest(scope.dataset(), work));
        }
        scope.report(revision.getRevision(), Stage.FITTING, 0, planned);
    }

    private Optional<ResultEvent> permute(boolean resend) {
        ObservedRecord held = scope.held(OBSERVED, ObservedRecord.class).orElseThrow();
        GroupStatistics observed = PermutationRecords.toObserved(held);
        window.count(observed);
        if (window.tally().finished(options)) {
            return Optional.of(completed(observed, held.getStrataSha256()));
        }
        List<OpenBatch> batches = new ArrayList<>(resend ? window.unanswered() : List.of());
        batches.addAll(window.refill(observed));
        if (!batches.isEmpty()) {
            TestSetup setup = setup();
            List<TargetRecord> targets = window.tally().targets(observed).stream()
                    .map(target -> new TargetRecord(target.test(), target.statistic()))
                    .toList();
            batches.forEach(batch -> sendTask(
                    setup, new PermutationRange(batch.getFrom(), batch.getTo(), targets), batch.getPartition()));
        }
        if (scope.step().now() - reportedAt >= MILLIS_BETWEEN_REPORTS) {
            reportedAt = scope.step().now();
            scope.report(revision.getRevision(), Stage.PERMUTING, window.tally().next(), options.permutations());
        }
        return Optional.empty();
    }

    private void sendTask(TestSetup setup, @Nullable PermutationRange range, int partition) {
        long number = revision.getRevision();
        scope.sendTask(
                Topic.PERMUTATION_TASKS,
                partition,
                number,
                new PermutationTask(scope.dataset(), number, round, setup, range));
    }

    private TestSetup setup() {
        return new TestSetup(
                content.getViews().stream().map(StoredView::getName).toList(),
                fits().stream().map(FitRecord::getFitKey).toList(),
                content.getStrata() == null ? null : content.getStrata().getHash(),
                content.getOptions());
    }

    private List<FitRecord> fits() {
        return scope.allHeld(FIT, FitEvent.class).stream()
                .map(fit -> (FitRecord) fit.getOutcome())
                .toList();
    }

    private ResultEvent completed(GroupStatistics observed, @Nullable String strataSha256) {
        List<FitRecord> fits = fits();
        Result result = ResultAssembler.assemble(
                fits.stream()
                        .limit(content.getViews().size())
                        .map(ViewRecords::toReport)
                        .toList(),
                observed,
                window.tally(),
                options,
                strataSha256);
        StoredParts stored =
                new StoredParts(fits.stream().map(FitRecord::getFitKey).toList(), window.nullSamples());
        return ResultEvents.completed(scope.dataset(), revision.getRevision(), result, stored);
    }
}
