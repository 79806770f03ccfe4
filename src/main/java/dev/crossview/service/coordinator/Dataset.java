package dev.crossview.service.coordinator;

import static java.util.Objects.requireNonNull;

import dev.crossview.event.Failures;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.Action;
import dev.crossview.event.avro.AppliedEvents;
import dev.crossview.event.avro.ApplyEvents;
import dev.crossview.event.avro.CatalogEntry;
import dev.crossview.event.avro.Content;
import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.event.avro.DatasetState;
import dev.crossview.event.avro.DeleteDataset;
import dev.crossview.event.avro.Failure;
import dev.crossview.event.avro.FitRequest;
import dev.crossview.event.avro.QueuedEvent;
import dev.crossview.event.avro.Receipt;
import dev.crossview.event.avro.Rejection;
import dev.crossview.event.avro.RevisionEvent;
import dev.crossview.event.avro.Verdict;
import dev.crossview.screen.ScreenOptions;
import dev.crossview.service.bus.Bus;
import dev.crossview.service.bus.Outgoing;
import dev.crossview.service.bus.RefusedException;
import dev.crossview.service.bus.RoleContext;
import dev.crossview.service.bus.ServiceSettings;
import dev.crossview.service.stateful.Machine;
import dev.crossview.service.stateful.Step;
import dev.crossview.view.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One dataset during one step. At most one request for it is with the workers, which keeps its changes in order; what
 * arrives meanwhile goes in the next request together, which is what makes a burst cheap.
 */
final class Dataset {
    private static final int MAX_EVENTS_A_REQUEST = 200;

    private final String name;
    private final RoleContext context;
    private final Receipts receipts;
    private final Step step;
    private long revision;
    private long revisedAt;
    private @Nullable Content content;
    private long applied;
    private long received;
    private int inFlight;
    private long singlyUntil;
    private long resendAt;

    Dataset(String name, RoleContext context, Receipts receipts, Step step) {
        this.name = name;
        this.context = context;
        this.receipts = receipts;
        this.step = step;
        step.get(key(name), DatasetState.class).ifPresent(state -> {
            revision = state.getRevision();
            revisedAt = state.getRevisedAt();
            content = state.getContent();
            applied = state.getApplied();
            received = state.getReceived();
            inFlight = state.getInFlight();
            singlyUntil = state.getSinglyUntil();
            resendAt = state.getResendAt();
        });
    }

    static String key(String name) {
        return "dataset/" + name;
    }

    void enqueue(QueuedEvent event) {
        step.put(queueKey(received++), event);
        proceed();
    }

    void resend() {
        if (inFlight > 0) {
            tryRequest(IntStream.range(0, inFlight)
                    .mapToObj(index -> queued(applied + index).getEvent())
                    .toList());
            proceed();
        }
    }

    /** Ends the open request, whose outcome cannot be published. */
    void refuse(Failure failure) {
        step.cancelWake(resendAt, name);
        giveUp(inFlight, failure);
        proceed();
    }

    private void giveUp(int events, Failure failure) {
        inFlight = 0;
        if (events > 1) {
            singlyUntil = applied + events;
        } else {
            DatasetEvent event = queued(applied).getEvent();
            step.delete(queueKey(applied++));
            receipts.settle(Failures.rejection(event, failure), step);
        }
    }

    /** The first answer to the open request counts. Any other is a redelivery. */
    void settle(AppliedEvents answer) {
        Failure failure = answer.getError();
        if (inFlight == 0
                || answer.getSequence() != applied
                || answer.getReceipts().size() != inFlight) {
            return;
        }
        if (failure != null && inFlight > 1) {
            // One of the events is at fault, and the others must not share its fate.
            singlyUntil = applied + inFlight;
        } else {
            number(answer);
        }
        inFlight = 0;
        step.cancelWake(resendAt, name);
        proceed();
    }

    private void number(AppliedEvents answer) {
        boolean burst = inFlight < received - applied
                || step.now() - revisedAt < context.settings().settle().toMillis();
        List<Verdict> verdicts =
                answer.getReceipts().stream().map(Receipt::getStatus).toList();
        int last = Math.max(verdicts.lastIndexOf(Verdict.ACCEPTED), verdicts.lastIndexOf(Verdict.DELETED));
        boolean exists = content != null;
        for (int index = 0; index < verdicts.size(); index++) {
            Verdict verdict = verdicts.get(index);
            QueuedEvent queued = queued(applied);
            step.delete(queueKey(applied++));
            if (verdict == Verdict.DELETED || (verdict == Verdict.ACCEPTED && deletes(queued.getEvent()))) {
                exists = false;
                announce(Action.CANCEL, null, queued, false);
            }
            if (verdict == Verdict.ACCEPTED) {
                revision++;
                revisedAt = step.now();
                exists = true;
                announce(index == last ? Action.ANALYSE : Action.SKIP, answer.getContent(), queued, burst);
            }
            Long holder = exists && verdict != Verdict.REJECTED ? revision : null;
            Rejection error = answer.getReceipts().get(index).getError();
            receipts.settle(new Receipt(queued.getEvent().getId(), name, verdict, holder, error), step);
        }
        if (last >= 0 || !Objects.equals(content, answer.getContent())) {
            content = answer.getContent();
            step.send(
                    content == null
                            ? new Outgoing(context.bus().topics().name(Topic.CATALOG), null, name, null)
                            : context.about(
                                    name,
                                    Topic.CATALOG,
                                    new CatalogEntry(name, revision, revisedAt, withDefaults(content))));
        }
    }

    /** Even if it goes on to make the dataset anew. */
    private static boolean deletes(DatasetEvent event) {
        return event.getChanges().stream().anyMatch(DeleteDataset.class::isInstance);
    }

    /** The catalog shows every option, unless a newer worker has stored one that is unknown here. */
    private static Content withDefaults(Content stored) {
        try {
            return new Content(
                    stored.getViews(),
                    ScreenOptions.defaults().with(stored.getOptions()).effective(),
                    stored.getStrata());
        } catch (InputException unknownOption) {
            return stored;
        }
    }

    private void announce(Action action, @Nullable Content revised, QueuedEvent cause, boolean burst) {
        RevisionEvent event = new RevisionEvent(
                name,
                revision,
                action,
                action == Action.ANALYSE ? requireNonNull(revised) : null,
                cause.getReceivedAt(),
                burst ? context.settings().settle().toMillis() : 0);
        step.send(context.about(name, Topic.REVISIONS, event));
    }

    private void proceed() {
        while (inFlight == 0 && applied < received) {
            int room = room();
            if (queued(applied).getSize() <= room) {
                tryRequest(nextEvents(room));
            } else {
                giveUp(1, Failures.of(Coordinator.tooLarge(room)));
            }
        }
        save();
    }

    /** The bytes of events that a request has room for, beside the description of a dataset with many views. */
    private int room() {
        FitRequest empty = new FitRequest(name, new ApplyEvents(applied, content, List.of()));
        return Math.min(
                Coordinator.MAX_EVENT_BYTES,
                Bus.MAX_BYTES - 1000 - context.bus().encode(Topic.FIT_REQUESTS, empty).length);
    }

    private List<DatasetEvent> nextEvents(int room) {
        long end = Math.min(received, applied + (applied < singlyUntil ? 1 : MAX_EVENTS_A_REQUEST));
        List<DatasetEvent> events = new ArrayList<>();
        int bytes = 0;
        for (long position = applied; position < end; position++) {
            QueuedEvent next = queued(position);
            bytes += next.getSize();
            if (bytes > room) {
                break;
            }
            events.add(next.getEvent());
        }
        return events;
    }

    private void tryRequest(List<DatasetEvent> events) {
        try {
            step.send(context.about(
                    name, Topic.FIT_REQUESTS, new FitRequest(name, new ApplyEvents(applied, content, events))));
        } catch (RefusedException e) {
            giveUp(events.size(), Coordinator.failure(e));
            return;
        }
        inFlight = events.size();
        resendAt = step.now() + ServiceSettings.RESEND_AFTER.toMillis();
        step.wakeAt(resendAt, name);
    }

    private QueuedEvent queued(long position) {
        return step.get(queueKey(position), QueuedEvent.class).orElseThrow();
    }

    private String queueKey(long position) {
        return Machine.QUEUE + name + "/" + position;
    }

    private void save() {
        step.put(
                key(name),
                new DatasetState(revision, revisedAt, content, applied, received, inFlight, singlyUntil, resendAt));
    }
}
