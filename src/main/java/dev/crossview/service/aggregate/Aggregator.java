package dev.crossview.service.aggregate;

import dev.crossview.event.Names;
import dev.crossview.event.ResultEvents;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.Action;
import dev.crossview.event.avro.AnalysisState;
import dev.crossview.event.avro.FitEvent;
import dev.crossview.event.avro.PermutationResult;
import dev.crossview.event.avro.RevisionEvent;
import dev.crossview.service.bus.Incoming;
import dev.crossview.service.bus.RoleContext;
import dev.crossview.service.stateful.Machine;
import dev.crossview.service.stateful.Step;
import dev.crossview.service.stateful.Traces;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Hands each event to its dataset's schedule. Answers that no running analysis waits for are dropped. */
public record Aggregator(RoleContext context) implements Machine {
    @Override
    public Traces traces() {
        return new RevisionTraces();
    }

    @Override
    public void onEvent(SpecificRecord event, Incoming origin, Step step) {
        if (event instanceof RevisionEvent revision) {
            update(revision.getDataset(), step, schedule -> schedule.add(revision));
        } else if (event instanceof FitEvent fit) {
            update(
                    fit.getDataset(),
                    step,
                    schedule -> schedule.deliver(fit.getRevision(), fit.getRound(), running -> running.accept(fit)));
        } else if (event instanceof PermutationResult answer) {
            update(
                    answer.getDataset(),
                    step,
                    schedule -> schedule.deliver(
                            answer.getRevision(), answer.getRound(), running -> running.accept(answer)));
        }
    }

    @Override
    public void onTimer(String dataset, Step step) {
        update(dataset, step, schedule -> {});
    }

    private void update(String dataset, Step step, Consumer<Schedule> change) {
        new Schedule(new DatasetScope(Names.dataset(dataset), context, step)).update(change);
    }

    /** A revision that was handled waits, runs, or has its final record. */
    private static final class RevisionTraces implements Traces {
        @Override
        public Topic input() {
            return Topic.REVISIONS;
        }

        @Override
        public Topic output() {
            return Topic.RESULTS;
        }

        @Override
        public Optional<Name> ofOutput(Incoming answer) {
            return Optional.ofNullable(answer.key()).map(key -> new Name(key.split("/", 2)[0], key));
        }

        /** A cancellation bears the number of the revision before it. */
        @Override
        public Optional<Name> ofInput(SpecificRecord event, Incoming origin) {
            return Optional.of((RevisionEvent) event)
                    .filter(revision -> revision.getAction() != Action.CANCEL)
                    .map(RevisionTraces::nameOf);
        }

        @Override
        public boolean isInState(Name name, Step step) {
            return step.get(Schedule.key(name.dataset()), AnalysisState.class)
                    .filter(state -> is(name, state.getWaiting())
                            || (state.getRunning() != null
                                    && is(name, state.getRunning().getRevision())))
                    .isPresent();
        }

        private static boolean is(Name name, @Nullable RevisionEvent revision) {
            return revision != null && name.equals(nameOf(revision));
        }

        private static Name nameOf(RevisionEvent revision) {
            return new Name(revision.getDataset(), ResultEvents.key(revision.getDataset(), revision.getRevision()));
        }
    }
}
