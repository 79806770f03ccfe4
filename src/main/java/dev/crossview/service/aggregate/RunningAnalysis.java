package dev.crossview.service.aggregate;

import dev.crossview.event.Failures;
import dev.crossview.event.ResultEvents;
import dev.crossview.event.avro.Failure;
import dev.crossview.event.avro.FitEvent;
import dev.crossview.event.avro.PermutationResult;
import dev.crossview.event.avro.Phase;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.RevisionEvent;
import dev.crossview.event.avro.RunningState;
import dev.crossview.event.avro.Stage;
import dev.crossview.service.bus.ResultSize;
import dev.crossview.service.bus.ServiceSettings;
import dev.crossview.service.bus.TooLargeException;
import dev.crossview.view.InputException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One revision on its way through its fits and its tests. A repeated answer changes nothing. */
final class RunningAnalysis {
    /** How often an analysis may start afresh because a stored fit was lost. */
    private static final int MAX_ROUNDS = 3;

    private static final long MILLIS_BETWEEN_REPORTS = 200;

    /** With more views than this, the state is too large to write again with every batch. */
    private static final int MAX_VIEWS_IN_BATCHES = 100;

    private final DatasetScope scope;
    private Attempt attempt;
    private Tests tests;
    private Phase phase;
    private long resendAt;
    private long reportedAt;
    private @Nullable Failure failure;

    RunningAnalysis(RunningState state, DatasetScope scope) {
        this.scope = scope;
        attempt = new Attempt(scope, state.getRevision(), state.getRound());
        tests = state.getBlocks() == null ? new Batches(attempt, state) : new Blocks(attempt, state);
        phase = state.getPhase();
        resendAt = state.getResendAt();
        reportedAt = state.getReportedAt();
    }

    static RunningAnalysis of(RevisionEvent revision, DatasetScope scope) {
        long resendAt = scope.step().now() + ServiceSettings.RESEND_AFTER.toMillis();
        RunningAnalysis running = new RunningAnalysis(
                new RunningState(revision, 0, Phase.NEW, resendAt, 0L, 0, List.of(), List.of(), null), scope);
        if (running.attempt.options().isScreen()
                || revision.getContent().getViews().size() > MAX_VIEWS_IN_BATCHES) {
            running.useBlocks();
        }
        return running;
    }

    RunningState state() {
        return tests.state(phase, resendAt, reportedAt);
    }

    RevisionEvent revision() {
        return attempt.revision();
    }

    long resendAt() {
        return resendAt;
    }

    boolean is(long number, int answeredRound) {
        return number == attempt.number() && answeredRound == attempt.round();
    }

    /** Not while a long task is out: its successor would only pile more of them up behind it. */
    boolean canBeOvertaken() {
        return phase != Phase.FITTING && phase != Phase.OBSERVING;
    }

    void accept(FitEvent fit) {
        if (phase != Phase.FITTING) {
            return;
        }
        Fits fits = new Fits(attempt);
        if (fits.accept(fit)) {
            phase = Phase.FITTED;
            failure = fits.failure().orElse(null);
            if (failure == null
                    && !attempt.options().isScreen()
                    && ResultSize.exceedsAnEvent(
                            fits.communities(), attempt.options().analysis())) {
                useBlocks();
            }
        }
    }

    void accept(PermutationResult answer) {
        if (answer.getOutcome() instanceof Failure cause) {
            failed(cause);
            return;
        }
        reportedAt = phase == Phase.OBSERVING ? 0 : reportedAt;
        phase = tests.accept(answer.getOutcome(), phase);
    }

    /** Ends the analysis, unless there is another way to its result. */
    void failed(Failure cause) {
        if (cause.getCode().equals(TooLargeException.CODE)
                && tests instanceof Batches
                && phase.compareTo(Phase.FITTED) >= 0) {
            attempt = attempt.next();
            useBlocks();
            phase = Phase.FITTED;
        } else if (cause.getCode().equals(Failures.STORE_DAMAGED) && attempt.round() + 1 < MAX_ROUNDS) {
            // A fit worker checks what it finds in the store, and computes it again if it is damaged.
            scope.releaseAllBut(Attempt.CONTENT);
            attempt = attempt.next();
            tests = tests instanceof Batches ? new Batches(attempt, null) : new Blocks(attempt, null);
            phase = Phase.NEW;
        } else {
            failure = cause;
        }
    }

    private void useBlocks() {
        attempt = attempt.withViewsHeldApart();
        tests = new Blocks(attempt, null);
    }

    /** Sends whatever tasks are due, or gives the final record. */
    Optional<ResultEvent> advance() {
        if (phase == Phase.NEW && failure == null) {
            try {
                new Fits(attempt).check();
            } catch (InputException e) {
                failure = Failures.of(e);
            }
        }
        if (failure != null) {
            return Optional.of(ResultEvents.failed(scope.dataset(), attempt.number(), failure));
        }
        boolean resend = scope.step().now() >= resendAt;
        if (resend) {
            resendAt = scope.step().now() + ServiceSettings.RESEND_AFTER.toMillis();
        }
        if (phase == Phase.PERMUTING) {
            return permute(resend);
        }
        if (phase == Phase.NEW || (phase == Phase.FITTING && resend)) {
            phase = Phase.FITTING;
            new Fits(attempt).request();
        } else if (phase == Phase.FITTED || (phase == Phase.OBSERVING && resend)) {
            phase = Phase.OBSERVING;
            tests.requestObservation();
            attempt.report(Stage.PERMUTING, tests.done(), tests.total());
        }
        return Optional.empty();
    }

    private Optional<ResultEvent> permute(boolean resend) {
        Optional<ResultEvent> result = tests.permute(resend);
        if (result.isEmpty() && scope.step().now() - reportedAt >= MILLIS_BETWEEN_REPORTS) {
            reportedAt = scope.step().now();
            attempt.report(Stage.PERMUTING, tests.done(), tests.total());
        }
        return result;
    }
}
