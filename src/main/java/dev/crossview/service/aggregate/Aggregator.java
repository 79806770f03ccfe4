package dev.crossview.service.aggregate;

import dev.crossview.event.Names;
import dev.crossview.event.avro.FitEvent;
import dev.crossview.event.avro.PermutationResult;
import dev.crossview.event.avro.RevisionEvent;
import dev.crossview.service.bus.Incoming;
import dev.crossview.service.bus.RoleContext;
import dev.crossview.service.stateful.Machine;
import dev.crossview.service.stateful.Step;
import dev.crossview.service.stateful.Traces;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;

/** Hands each event to its dataset's schedule. Answers that no running analysis waits for are dropped. */
public final class Aggregator implements Machine {
    private final RoleContext context;

    public Aggregator(RoleContext context) {
        this.context = context;
    }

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
}
