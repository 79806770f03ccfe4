package dev.crossview.service.worker;

import dev.crossview.event.Failures;
import dev.crossview.event.Topic;
import dev.crossview.event.UndecodableException;
import dev.crossview.event.avro.Failure;
import dev.crossview.service.bus.Bus;
import dev.crossview.service.bus.Incoming;
import dev.crossview.service.bus.OutageException;
import dev.crossview.service.bus.Outgoing;
import dev.crossview.service.bus.RefusedException;
import dev.crossview.service.bus.RoleContext;
import dev.crossview.service.bus.TooLargeException;
import dev.crossview.service.monitor.Logging;
import dev.crossview.store.StoreException;
import dev.crossview.view.InputException;
import dev.crossview.view.Interrupts;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes one try at a task, on the calling thread, and decides what each kind of failure means. */
record Attempts(Topic input, Job job, RoleContext context, Consumer<Outgoing> sender) {
    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);

    /** How a try ended. */
    enum Ending {
        /** Kafka has the answer, or the dead letter. */
        ANSWERED,
        /** The task itself went wrong, which uses up a try. */
        FAILED,
        /** Something that it needs is away, which does not. */
        POSTPONED,
        /** It was started in the place of a small task, and must wait for that of a large one. */
        LARGE,
        /** Not even its failure can be sent, so no other task would fare better. */
        REFUSED
    }

    record Report(Task task, Ending ending, String error) {}

    /** With a {@code failure}, which says why the tries are used up, the task is refused instead of tried. */
    Report make(Task task, @Nullable String failure) {
        try {
            return new Report(task, answer(task, failure), "");
        } catch (RuntimeException | Error e) {
            if (e instanceof CancellationException || Thread.currentThread().isInterrupted()) {
                return new Report(task, Ending.POSTPONED, "");
            }
            if (e instanceof RefusedException && !(e instanceof TooLargeException)) {
                return new Report(task, Ending.REFUSED, String.valueOf(e.getMessage()));
            }
            if (e instanceof OutageException || e instanceof StoreException) {
                LOG.warn("{} waits: {}", task.origin.position(), e.getMessage());
                return new Report(task, Ending.POSTPONED, "");
            }
            LOG.warn("{} failed", task.origin.position(), e);
            return new Report(task, Ending.FAILED, e.toString());
        }
    }

    /** An interrupt can make a sound file look unreadable, so no answer that follows one is sent. */
    private void send(Outgoing answer) {
        Interrupts.check();
        sender.accept(answer);
    }

    private Ending answer(Task task, @Nullable String failure) {
        Incoming origin = task.origin;
        Bus bus = context.bus();
        Job.Work work;
        try {
            work = job.plan(bus.decode(input, origin.value()));
        } catch (UndecodableException e) {
            sendDeadLetter(origin, e.reason().name(), String.valueOf(e.getMessage()));
            return Ending.ANSWERED;
        } catch (InputException e) {
            sendDeadLetter(origin, Incoming.INVALID, e.getMessage());
            return Ending.ANSWERED;
        }
        if (failure == null && !task.large && !work.isSmall().getAsBoolean()) {
            return Ending.LARGE;
        }
        try (Logging.Scope ignored = Logging.about(work.dataset(), work.revision())) {
            if (failure == null) {
                sendOutcome(work);
            } else {
                sendDeadLetter(origin, Failures.TASK_FAILED, failure);
                send(refusal(work, Failures.of(Failures.TASK_FAILED, failure)));
            }
        } catch (TooLargeException e) {
            sendDeadLetter(origin, Failures.TASK_FAILED, e.getMessage());
        }
        return Ending.ANSWERED;
    }

    private void sendDeadLetter(Incoming origin, String reason, String message) {
        origin.sendDeadLetter(context.bus(), context.metrics(), reason, message, this::send);
    }

    private void sendOutcome(Job.Work work) {
        try {
            outcome(work).forEach(answer -> send(context.about(work.dataset(), work.answerTopic(), answer)));
        } catch (RefusedException e) {
            send(refusal(work, e.toFailure()));
        }
    }

    private List<SpecificRecord> outcome(Job.Work work) {
        try {
            return work.compute().get();
        } catch (InputException e) {
            return List.of(work.refuse().apply(Failures.of(e)));
        } catch (StoreException e) {
            if (e.kind() == StoreException.Kind.UNAVAILABLE) {
                // No operator watches a temporary store, so waiting for it would be a hang.
                throw context.settings().durable() ? e : new IllegalStateException(e.getMessage(), e);
            }
            if (e.kind() == StoreException.Kind.REFUSED) {
                LOG.warn("{}", e.getMessage());
                return List.of(work.refuse().apply(Failures.of(Failures.STORE_REFUSED, e.getMessage())));
            }
            LOG.warn("The store is damaged: {}", e.getMessage());
            String hint = e.kind() == StoreException.Kind.MISSING ? " Do all clients and workers use one --store?" : "";
            return List.of(work.refuse().apply(Failures.of(Failures.STORE_DAMAGED, e.getMessage() + hint)));
        }
    }

    private Outgoing refusal(Job.Work work, Failure failure) {
        return context.about(work.dataset(), work.answerTopic(), work.refuse().apply(failure));
    }
}
