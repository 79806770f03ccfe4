package dev.crossview.service.bus;

import dev.crossview.event.Failures;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.DeadLetter;
import dev.crossview.service.monitor.Metrics;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A record as it was read, before any attempt to decode it. */
public record Incoming(
        String topic, int partition, long offset, @Nullable String key, byte @Nullable [] value) {
    /** The reason for a record that decodes, but makes no sense. */
    public static final String INVALID = "INVALID";

    private static final Logger LOG = LoggerFactory.getLogger(Incoming.class);

    /** Leaves room for the rest of a dead letter. */
    private static final int MAX_KEPT_BYTES = Bus.MAX_BYTES - 10_000;

    private static final int MIN_KEPT_BYTES = 2_000;

    public static Incoming of(ConsumerRecord<String, byte[]> record) {
        return new Incoming(record.topic(), record.partition(), record.offset(), record.key(), record.value());
    }

    /** Names the record for good, so that a letter that is sent twice is listed once. */
    public String position() {
        return topic + "/" + partition + "/" + offset;
    }

    /** Sends the record as a dead letter, which is logged and counted. One that Kafka refuses whole is cut short. */
    public void sendDeadLetter(Bus bus, Metrics metrics, String reason, String message, Consumer<Outgoing> sender) {
        try {
            sender.accept(deadLetter(bus, reason, message, MAX_KEPT_BYTES));
        } catch (TooLargeException e) {
            sender.accept(deadLetter(bus, reason, message, MIN_KEPT_BYTES));
        }
        LOG.warn("{} goes to the dead letters as {}: {}", position(), reason, Failures.shortened(message));
        metrics.deadLettered(topic, reason);
    }

    private Outgoing deadLetter(Bus bus, String reason, String message, int keptBytes) {
        DeadLetter letter = new DeadLetter(
                topic,
                partition,
                offset,
                key == null ? null : Failures.shortened(key),
                value == null ? null : ByteBuffer.wrap(value, 0, Math.min(value.length, keptBytes)),
                value != null && value.length > keptBytes,
                reason,
                Failures.shortened(message),
                System.currentTimeMillis(),
                false);
        return bus.outgoing(Topic.DEAD_LETTERS, position(), letter);
    }
}
