package dev.crossview.service.gateway;

import dev.crossview.event.Topic;
import dev.crossview.event.UndecodableException;
import dev.crossview.service.bus.Bus;
import dev.crossview.service.bus.OutageException;
import dev.crossview.service.http.Problem;
import dev.crossview.service.kafka.OffsetReader;
import dev.crossview.service.monitor.Health.State;
import io.micronaut.http.HttpStatus;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.WakeupException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows the topics on a thread of its own, and lets requests read the {@link DatasetIndex} or wait for it to change. */
final class TopicFollower implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofSeconds(15);

    private static final Logger LOG = LoggerFactory.getLogger(TopicFollower.class);
    private static final int MAX_WAITING = 500;
    private static final int RECENT_PROGRESS = 2_000;

    private final Bus bus;
    private final OffsetReader offsets;
    private final List<TopicPartition> partitions;
    private final Thread thread = new Thread(this::follow, "gateway-tail");
    private final KafkaConsumer<String, byte[]> consumer;
    private volatile boolean caughtUp;
    private volatile boolean closed;

    // Guarded by this.
    private final DatasetIndex index = new DatasetIndex();
    private final Map<TopicPartition, Long> positions = new HashMap<>();
    private int waiting;

    TopicFollower(Bus bus) {
        this.bus = bus;
        this.offsets = new OffsetReader(bus.kafka());
        this.partitions = offsets.partitionsOf(
                List.of(name(Topic.CATALOG), name(Topic.RESULTS), name(Topic.PROGRESS), name(Topic.RECEIPTS)));
        this.consumer = new KafkaConsumer<>(bus.kafka().consumer());
        thread.start();
    }

    State state() {
        return !thread.isAlive() ? State.DOWN : caughtUp ? State.UP : State.STARTING;
    }

    /** Reads all that Kafka holds at this moment, so that nothing another replica has answered can be missed. */
    void catchUp() {
        Map<TopicPartition, Long> ends = offsets.ends(partitions);
        if (!await(PATIENCE, unused -> hasReached(ends))) {
            throw unavailable("The gateway is still reading the topics.");
        }
    }

    synchronized <T> T read(Function<DatasetIndex, T> query) {
        return query.apply(index);
    }

    /** Whether the condition came to hold in time. */
    synchronized boolean await(Duration patience, Predicate<DatasetIndex> condition) {
        // Short waits pass, so that callers who wait for results cannot crowd out all other requests.
        if (waiting >= MAX_WAITING && patience.compareTo(PATIENCE) > 0) {
            throw new Problem(HttpStatus.TOO_MANY_REQUESTS, "TOO_MANY_WAITING", "Too many requests are waiting.");
        }
        long deadline = System.nanoTime() + patience.toNanos();
        waiting++;
        try {
            while (!condition.test(index)) {
                if (closed) {
                    throw unavailable("The gateway is shutting down.");
                }
                long left = deadline - System.nanoTime();
                if (left <= 0) {
                    return false;
                }
                TimeUnit.NANOSECONDS.timedWait(this, left);
            }
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw unavailable("The gateway is shutting down.");
        } finally {
            waiting--;
        }
    }

    private synchronized boolean hasReached(Map<TopicPartition, Long> ends) {
        return ends.entrySet().stream().allMatch(end -> positions.getOrDefault(end.getKey(), -1L) >= end.getValue());
    }

    private void follow() {
        try (consumer) {
            consumer.assign(partitions);
            Map<TopicPartition, Long> ends = offsets.ends(partitions);
            seekToWhatMatters(ends);
            while (!closed) {
                advance();
                caughtUp = caughtUp || hasReached(ends);
            }
        } catch (WakeupException expected) {
            LOG.debug("The gateway stops reading");
        } catch (RuntimeException e) {
            LOG.error("The gateway cannot read the topics any more", e);
        }
    }

    private void seekToWhatMatters(Map<TopicPartition, Long> ends) {
        Map<String, Integer> recent =
                Map.of(name(Topic.PROGRESS), RECENT_PROGRESS, name(Topic.RECEIPTS), DatasetIndex.RECEIPTS_KEPT);
        offsets.starts(partitions).forEach((partition, start) -> {
            Integer most = recent.get(partition.topic());
            consumer.seek(partition, most == null ? start : Math.max(start, ends.getOrDefault(partition, 0L) - most));
        });
    }

    private void advance() {
        ConsumerRecords<String, byte[]> records = consumer.poll(Duration.ofMillis(200));
        records.forEach(this::applyOnceDecodable);
        Map<TopicPartition, Long> reached = new HashMap<>();
        try {
            partitions.forEach(partition -> reached.put(partition, consumer.position(partition)));
        } catch (TimeoutException e) {
            LOG.debug("Kafka does not answer", e);
        }
        synchronized (this) {
            positions.putAll(reached);
            notifyAll();
        }
    }

    private void applyOnceDecodable(ConsumerRecord<String, byte[]> record) {
        while (!closed) {
            try {
                apply(record);
                return;
            } catch (UndecodableException e) {
                LOG.warn("The gateway skips {} at {}: {}", record.topic(), record.offset(), e.getMessage());
                return;
            } catch (OutageException e) {
                LOG.warn("The gateway waits: {}", e.getMessage());
                LockSupport.parkNanos(Duration.ofSeconds(2).toNanos());
            }
        }
    }

    private void apply(ConsumerRecord<String, byte[]> record) {
        Topic topic = bus.topics().named(record.topic()).orElseThrow();
        if (record.value() != null) {
            var event = bus.decode(topic, record.value(), record.headers());
            synchronized (this) {
                index.add(event, new TopicPartition(record.topic(), record.partition()), record.offset());
            }
        } else if (topic == Topic.CATALOG && record.key() != null) {
            synchronized (this) {
                index.delete(record.key());
            }
        }
    }

    private String name(Topic topic) {
        return bus.topics().name(topic);
    }

    private static Problem unavailable(String detail) {
        return new Problem(HttpStatus.SERVICE_UNAVAILABLE, "NOT_READY", detail);
    }

    @Override
    public void close() {
        synchronized (this) {
            closed = true;
            notifyAll();
        }
        consumer.wakeup();
        offsets.close();
    }
}
