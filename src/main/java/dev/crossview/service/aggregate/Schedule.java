package dev.crossview.service.aggregate;

import static java.util.Objects.requireNonNull;

import dev.crossview.event.ResultEvents;
import dev.crossview.event.avro.Action;
import dev.crossview.event.avro.AnalysisState;
import dev.crossview.event.avro.Failure;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.RevisionEvent;
import dev.crossview.service.bus.RefusedException;
import dev.crossview.service.stateful.Step;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A dataset's unfinished revisions: at most one that runs and one that waits. Each leaves by exactly one final record.
 *
 * <p>A waiting revision starts once the changes have settled, and overtakes the running one. But when a result has been
 * owed for longer than the result age, it starts without settling, and whatever runs is left to finish.
 */
final class Schedule {
    /** By then even a failure has been refused. */
    private static final int MAX_REFUSALS = 5;

    private final DatasetScope scope;
    private final Step step;
    private final String key;
    private long staleSince;
    private @Nullable RevisionEvent waiting;
    private long dueAt;
    private long wakeAt;
    private int refusals;
    private @Nullable RunningAnalysis running;

    /** Whether a revision was skipped, so that the one that replaces it is on its way. */
    private boolean successorComing;

    Schedule(DatasetScope scope) {
        this.scope = scope;
        step = scope.step();
        key = key(scope.dataset());
        staleSince = step.now();
        step.get(key, AnalysisState.class).ifPresent(state -> {
            staleSince = state.getStaleSince();
            waiting = state.getWaiting();
            dueAt = state.getDueAt();
            wakeAt = state.getWakeAt();
            running = state.getRunning() == null
                    ? null
                    : new RunningAnalysis(SamplesApart.join(state.getRunning(), scope), scope);
            successorComing = waiting == null && running == null;
        });
    }

    static String key(String dataset) {
        return "analysis/" + dataset;
    }

    void update(Consumer<Schedule> change) {
        try {
            change.accept(this);
            proceed();
        } catch (RefusedException e) {
            if (++refusals > MAX_REFUSALS || (running == null && waiting == null)) {
                throw e;
            }
            update(schedule -> fail(e.toFailure()));
        }
    }

    private void fail(Failure cause) {
        if (running != null) {
            running.failed(cause);
        } else {
            RevisionEvent revision = requireNonNull(waiting);
            scope.publish(revision, ResultEvents.failed(scope.dataset(), revision.getRevision(), cause));
            waiting = null;
        }
    }

    void add(RevisionEvent revision) {
        if (waiting != null) {
            supersede(waiting);
            waiting = null;
        }
        successorComing = revision.getAction() == Action.SKIP;
        switch (revision.getAction()) {
            case ANALYSE -> {
                requireNonNull(revision.getContent(), "content");
                waiting = revision;
                dueAt = step.now() + revision.getSettleMillis();
            }
            case SKIP -> supersede(revision);
            case CANCEL -> {
                abandon();
                new WatchedTests(scope).forget();
            }
        }
    }

    void deliver(long revision, int round, Consumer<RunningAnalysis> answer) {
        if (running != null && running.is(revision, round)) {
            answer.accept(running);
        }
    }

    private void proceed() {
        if (running != null && waiting != null && running.canBeOvertaken() && step.now() >= dueAt && !overdue()) {
            abandon();
        }
        advance();
        if (running == null && waiting != null && (step.now() >= dueAt || overdue())) {
            running = RunningAnalysis.of(waiting, scope);
            waiting = null;
            advance();
        }
        save();
    }

    private void advance() {
        if (running != null) {
            running.advance().ifPresent(this::end);
        }
    }

    private boolean overdue() {
        return step.now() >= overdueAt();
    }

    private long overdueAt() {
        return staleSince + scope.context().settings().resultAge().toMillis();
    }

    private void supersede(RevisionEvent revision) {
        scope.publish(revision, ResultEvents.superseded(scope.dataset(), revision.getRevision()));
    }

    private void abandon() {
        if (running != null) {
            supersede(running.revision());
            scope.releaseAll();
            running = null;
        }
    }

    private void end(ResultEvent result) {
        scope.publish(requireNonNull(running).revision(), result);
        scope.releaseAll();
        running = null;
        staleSince = step.now();
    }

    private void save() {
        if (running == null && waiting == null && !successorComing) {
            step.cancelWake(wakeAt, scope.dataset());
            if (step.has(key)) {
                step.delete(key);
            }
            return;
        }
        long next = running == null ? Long.MAX_VALUE : running.resendAt();
        if (waiting != null && dueAt > step.now()) {
            next = Math.min(next, running == null ? Math.min(dueAt, overdueAt()) : dueAt);
        }
        step.put(
                key,
                new AnalysisState(
                        staleSince,
                        waiting,
                        dueAt,
                        next,
                        running == null ? null : SamplesApart.split(running.state(), scope)));
        if (next != wakeAt) {
            step.cancelWake(wakeAt, scope.dataset());
            step.wakeAt(next, scope.dataset());
        }
    }
}
