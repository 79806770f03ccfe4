package dev.crossview.service.coordinator;

import dev.crossview.event.Failures;
import dev.crossview.event.Names;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.AppliedEvents;
import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.event.avro.DatasetState;
import dev.crossview.event.avro.Failure;
import dev.crossview.event.avro.QueuedEvent;
import dev.crossview.event.avro.Receipt;
import dev.crossview.service.bus.Incoming;
import dev.crossview.service.bus.RefusedException;
import dev.crossview.service.bus.RoleContext;
import dev.crossview.service.bus.TooLargeException;
import dev.crossview.service.bus.Topics;
import dev.crossview.service.stateful.Machine;
import dev.crossview.service.stateful.Step;
import dev.crossview.service.stateful.Traces;
import dev.crossview.view.InputException;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;

/** Admits events to their datasets' queues, each id once, and takes in what the workers made of them. */
public final class Coordinator implements Machine {
    /** Leaves room in a request for the dataset's own description. */
    static final int MAX_EVENT_BYTES = 800_000;

    private static final String EVENT_TOO_LARGE = "EVENT_TOO_LARGE";

    private final RoleContext context;
    private final Receipts receipts;

    public Coordinator(RoleContext context) {
        this.context = context;
        receipts = new Receipts(context);
    }

    @Override
    public Traces traces() {
        return new EventTraces(context);
    }

    @Override
    public void onEvent(SpecificRecord record, Incoming origin, Step step) {
        if (record instanceof AppliedEvents applied) {
            settle(applied, step);
            return;
        }
        DatasetEvent sent = (DatasetEvent) record;
        String id = Names.eventId(sent.getId() == null ? origin.position() : sent.getId());
        DatasetEvent event = new DatasetEvent(sent.getDataset(), id, sent.getChanges());
        try {
            admit(event, origin, step);
        } catch (RefusedException e) {
            step.undo();
            receipts.publish(Failures.rejection(event, failure(e)), step);
        }
    }

    private void settle(AppliedEvents applied, Step step) {
        String name = Names.dataset(applied.getDataset());
        try {
            dataset(name, step).settle(applied);
        } catch (RefusedException e) {
            step.undo();
            dataset(name, step).refuse(failure(e));
        }
    }

    static Failure failure(RefusedException refusal) {
        return refusal instanceof TooLargeException
                ? new Failure(EVENT_TOO_LARGE, refusal.getMessage(), true)
                : refusal.toFailure();
    }

    private void admit(DatasetEvent event, Incoming origin, Step step) {
        int size;
        try {
            Names.dataset(event.getDataset());
            size = sizeOf(event);
        } catch (InputException e) {
            receipts.publish(Failures.rejection(event, Failures.of(e)), step);
            return;
        }
        String name = event.getDataset();
        if (origin.partition() != Topics.partitionOf(name, context.partitionsOf(Topic.DATASETS))) {
            // Other languages' producers partition differently, or send no key, and a dataset's state has one home.
            step.send(context.about(name, Topic.DATASETS, event));
        } else if (receipts.isNew(event, step)) {
            dataset(name, step).enqueue(new QueuedEvent(event, step.now(), size));
        }
    }

    private int sizeOf(DatasetEvent event) {
        try {
            int size = context.bus().encode(Topic.DATASETS, event).length;
            if (size <= MAX_EVENT_BYTES) {
                return size;
            }
        } catch (TooLargeException ignored) {
            // It is past the lower limit too.
        }
        throw tooLarge(MAX_EVENT_BYTES);
    }

    static InputException tooLarge(int limit) {
        return new InputException(
                EVENT_TOO_LARGE,
                String.format(
                        Locale.ROOT,
                        "An event may have %,d bytes. Name a file under an input root instead, or use 'publish'.",
                        limit));
    }

    @Override
    public void onTimer(String name, Step step) {
        if (Receipts.isExpiry(name)) {
            step.delete(name);
        } else {
            dataset(name, step).resend();
        }
    }

    private Dataset dataset(String name, Step step) {
        return new Dataset(name, context, receipts, step);
    }

    /** An event that was handled is queued, or has a receipt. */
    private record EventTraces(RoleContext context) implements Traces {
        @Override
        public Topic input() {
            return Topic.DATASETS;
        }

        @Override
        public Topic output() {
            return Topic.RECEIPTS;
        }

        @Override
        public Optional<Name> ofOutput(Incoming answer) {
            Receipt receipt = (Receipt) context.bus().decode(Topic.RECEIPTS, answer.value());
            return Optional.of(new Name(receipt.getDataset(), receipt.getEventId()));
        }

        /** An event without a key may have been sent again to another partition, whose shard earned the receipt. */
        @Override
        public Optional<Name> ofInput(SpecificRecord record, Incoming origin) {
            DatasetEvent event = (DatasetEvent) record;
            boolean home =
                    origin.partition() == Topics.partitionOf(event.getDataset(), context.partitionsOf(Topic.DATASETS));
            return home || origin.key() != null || event.getId() == null
                    ? Optional.of(
                            new Name(event.getDataset(), Objects.requireNonNullElse(event.getId(), origin.position())))
                    : Optional.empty();
        }

        @Override
        public boolean isInState(Name name, Step step) {
            return Receipts.remembers(name.dataset(), name.id(), step);
        }

        /** Once its receipts are forgotten, the coordinator has run for an id window since the dataset's last revision. */
        @Override
        public long handledUntil(String dataset, Step step) {
            return step.get(Dataset.key(dataset), DatasetState.class)
                    .filter(state -> state.getApplied() == state.getReceived() && Receipts.areForgotten(dataset, step))
                    .map(DatasetState::getRevisedAt)
                    .orElse(Long.MIN_VALUE);
        }
    }
}
