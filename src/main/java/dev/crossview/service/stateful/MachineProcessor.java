package dev.crossview.service.stateful;

import dev.crossview.event.UndecodableException;
import dev.crossview.service.bus.Bus;
import dev.crossview.service.bus.Incoming;
import dev.crossview.service.bus.OutageException;
import dev.crossview.service.bus.Outgoing;
import dev.crossview.service.bus.RefusedException;
import dev.crossview.service.bus.RoleContext;
import dev.crossview.service.bus.TooLargeException;
import dev.crossview.service.bus.Topics;
import dev.crossview.service.monitor.Metrics;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Feeds one shard's records and timers to a machine. No record, however bad, ends the Streams thread. */
@SuppressWarnings("NullAway.Init")
final class MachineProcessor implements Processor<String, byte[], String, Outgoing> {
    private static final Logger LOG = LoggerFactory.getLogger(MachineProcessor.class);
    private static final long SHORTEST_SLEEP_MILLIS = 20;
    private static final long LONGEST_SLEEP_MILLIS = 30_000;

    /** Keeps a transaction short when many timers are due at once, as after a long stop. */
    private static final int MAX_TIMERS_AT_ONCE = 5_000;

    private static final String TIME_HEADER = "crossview-time";

    private final Machine machine;
    private final Bus bus;
    private final Metrics metrics;
    private final StreamsClients clients;
    private final CommitPace pace;
    private final long maxQueuedBytes;

    /** Null where the broker ends with the process, so that nothing is replayed. */
    private final @Nullable ReadMarks marks;

    private @Nullable ReadPosition position;

    private TopicPartition input;
    private ProcessorContext<String, Outgoing> context;
    private StreamsState store;
    private @Nullable Cancellable alarm;
    private long alarmTime = Long.MAX_VALUE;

    MachineProcessor(
            Machine machine,
            RoleContext role,
            StreamsClients clients,
            CommitPace pace,
            @Nullable ReadMarks marks,
            long maxQueuedBytes) {
        this.machine = machine;
        this.clients = clients;
        this.pace = pace;
        this.marks = marks;
        this.maxQueuedBytes = maxQueuedBytes;
        bus = role.bus();
        metrics = role.metrics();
    }

    @Override
    public void init(ProcessorContext<String, Outgoing> processorContext) {
        context = processorContext;
        store = new StreamsState(context.getStateStore(Topics.STATE));
        input = new TopicPartition(
                bus.topics().name(machine.traces().input()), context.taskId().partition());
        position = marks == null ? null : marks.positionOf(input.partition(), newStep());
        limitQueue();
        setAlarm(0);
    }

    /** Streams commits after every punctuation, so a steady tick would keep an idle broker busy with transactions. */
    private void setAlarm(long time) {
        if (alarm != null) {
            alarm.cancel();
        }
        alarmTime = time;
        Duration sleep = Duration.ofMillis(Math.max(SHORTEST_SLEEP_MILLIS, time - System.currentTimeMillis()));
        alarm = context.schedule(sleep, PunctuationType.WALL_CLOCK_TIME, now -> fireTimers());
    }

    @Override
    public void process(Record<String, byte[]> record) {
        RecordMetadata at = context.recordMetadata().orElseThrow();
        Incoming origin = new Incoming(at.topic(), at.partition(), at.offset(), record.key(), record.value());
        if (position != null && at.topic().equals(input.topic())) {
            if (!position.advance(at.offset(), timeOf(record))) {
                return;
            }
            saveMark();
        }
        Step step = newStep();
        try {
            machine.onEvent(
                    bus.decode(bus.topics().named(at.topic()).orElseThrow(), origin.value(), record.headers()),
                    origin,
                    step);
        } catch (RuntimeException e) {
            rethrowUnlessOwnFault(e);
            step.undo();
            origin.sendDeadLetter(
                    bus,
                    metrics,
                    e instanceof UndecodableException bad ? bad.reason().name() : Incoming.INVALID,
                    e instanceof UndecodableException ? String.valueOf(e.getMessage()) : e.toString(),
                    step::send);
        }
        apply(step);
        limitExpiring();
        if (marks != null && pace.isQuietAt(step.now())) {
            context.commit();
        }
    }

    /** Streams gives the changelog its input's time, which must not be a producer's. That travels in a header. */
    static long stamp(ConsumerRecord<Object, Object> record, long partitionTime) {
        record.headers()
                .add(
                        TIME_HEADER,
                        ByteBuffer.allocate(Long.BYTES)
                                .putLong(record.timestamp())
                                .array());
        return System.currentTimeMillis();
    }

    private static long timeOf(Record<String, byte[]> record) {
        return ByteBuffer.wrap(record.headers().lastHeader(TIME_HEADER).value()).getLong();
    }

    private static void rethrowUnlessOwnFault(RuntimeException e) {
        if (e instanceof OutageException
                || e instanceof KafkaException
                || e instanceof CancellationException
                || (e instanceof RefusedException && !(e instanceof TooLargeException))) {
            throw e;
        }
    }

    private void saveMark() {
        if (marks != null && position != null) {
            Step step = newStep();
            step.put(marks.key(), position.mark());
            apply(step);
        }
    }

    private void fireTimers() {
        // A mark that was worked out rests on traces that the timers remove.
        if (marks != null && position != null && position.mark().getNext() > 0 && store.get(marks.key()) == null) {
            saveMark();
        }
        long now = System.currentTimeMillis();
        newStep().timersUntil(now).stream().limit(MAX_TIMERS_AT_ONCE).forEach(this::fire);
        List<String> soon = newStep().timersUntil(now + LONGEST_SLEEP_MILLIS);
        setAlarm(soon.isEmpty() ? now + LONGEST_SLEEP_MILLIS : Step.timeOf(soon.get(0)));
    }

    private void fire(String timer) {
        store.put(timer, null);
        Step step = newStep();
        try {
            machine.onTimer(Step.nameOf(timer), step);
        } catch (RuntimeException e) {
            rethrowUnlessOwnFault(e);
            LOG.error("The timer {} failed, and is tried again in a minute", timer, e);
            step.undo();
            step.wakeAt(step.now() + Duration.ofMinutes(1).toMillis(), Step.nameOf(timer));
        }
        apply(step);
    }

    private Step newStep() {
        return new Step(store, System.currentTimeMillis(), clients.limits());
    }

    private void apply(Step step) {
        step.apply(out -> context.forward(new Record<>(out.key(), out, step.now(), out.headers())));
        if (step.earliestWake() < alarmTime) {
            setAlarm(step.earliestWake());
        }
        limitQueue();
    }

    /** A tenth goes at once, because finding the oldest takes a pass over all. */
    private void limitExpiring() {
        long limit = 2 * maxQueuedBytes;
        if (store.expiringBytes() > limit) {
            LOG.warn("{} forgets its oldest ids before the id window ends, for want of memory", input);
            newStep().timersUntil(Long.MAX_VALUE - 1).stream()
                    .filter(timer -> Step.nameOf(timer).startsWith(Machine.EXPIRING))
                    .takeWhile(timer -> store.expiringBytes() > limit - limit / 10)
                    .forEachOrdered(this::fire);
        }
    }

    /** What is not read stays in Kafka. The shard's other inputs go on, and empty the queue. */
    private void limitQueue() {
        if (store.queuedBytes() < maxQueuedBytes) {
            clients.full().remove(input);
        } else {
            clients.full().add(input);
        }
    }
}
