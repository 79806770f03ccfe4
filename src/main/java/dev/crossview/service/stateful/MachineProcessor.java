package dev.crossview.service.stateful;

import dev.crossview.event.UndecodableException;
import dev.crossview.service.bus.Bus;
import dev.crossview.service.bus.Incoming;
import dev.crossview.service.bus.OutageException;
import dev.crossview.service.bus.Outgoing;
import dev.crossview.service.bus.Topics;
import dev.crossview.service.monitor.Metrics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Feeds one shard's records and timers to a machine. No record, however bad, ends the Streams thread. */
final class MachineProcessor implements Processor<String, byte[], String, Outgoing> {
    private static final Logger LOG = LoggerFactory.getLogger(MachineProcessor.class);
    private static final long SHORTEST_SLEEP_MILLIS = 20;
    private static final long LONGEST_SLEEP_MILLIS = 30_000;

    /** Keeps a transaction short when many timers are due at once, as after a long stop. */
    private static final int MAX_TIMERS_AT_ONCE = 5_000;

    private final Machine machine;
    private final Bus bus;
    private final Metrics metrics;

    @SuppressWarnings("NullAway.Init")
    private ProcessorContext<String, Outgoing> context;

    @SuppressWarnings("NullAway.Init")
    private StreamsState store;

    private @Nullable Cancellable alarm;
    private long alarmTime = Long.MAX_VALUE;

    MachineProcessor(Machine machine, Bus bus, Metrics metrics) {
        this.machine = machine;
        this.bus = bus;
        this.metrics = metrics;
    }

    @Override
    public void init(ProcessorContext<String, Outgoing> processorContext) {
        context = processorContext;
        store = new StreamsState(context.getStateStore(Topics.STATE));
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
        Step step = newStep();
        try {
            machine.onEvent(bus.decode(bus.topics().named(at.topic()).orElseThrow(), origin.value()), origin, step);
        } catch (OutageException | KafkaException | CancellationException notTheRecordsFault) {
            throw notTheRecordsFault;
        } catch (RuntimeException e) {
            step = newStep();
            step.send(
                    e instanceof UndecodableException bad
                            ? origin.deadLetter(bus, metrics, bad.reason().name(), String.valueOf(e.getMessage()))
                            : origin.deadLetter(bus, metrics, Incoming.INVALID, e.toString()));
        }
        apply(step);
    }

    private void fireTimers() {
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
        } catch (OutageException | KafkaException | CancellationException notTheTimersFault) {
            throw notTheTimersFault;
        } catch (RuntimeException e) {
            LOG.error("The timer {} failed, and is tried again in a minute", timer, e);
            step = newStep();
            step.wakeAt(step.now() + Duration.ofMinutes(1).toMillis(), Step.nameOf(timer));
        }
        apply(step);
    }

    private Step newStep() {
        return new Step(store, System.currentTimeMillis());
    }

    private void apply(Step step) {
        step.apply(out -> context.forward(new Record<>(out.key(), out, step.now(), out.headers())));
        if (step.earliestWake() < alarmTime) {
            setAlarm(step.earliestWake());
        }
    }

    private record StreamsState(KeyValueStore<String, byte[]> store) implements Step.State {
        @Override
        public byte @Nullable [] get(String key) {
            return store.get(key);
        }

        @Override
        public List<String> keys(String from, String to) {
            List<String> keys = new ArrayList<>();
            try (KeyValueIterator<String, byte[]> stored = store.range(from, to)) {
                stored.forEachRemaining(entry -> keys.add(entry.key));
            }
            return keys;
        }

        @Override
        public void put(String key, byte @Nullable [] value) {
            store.put(key, value);
        }
    }
}
