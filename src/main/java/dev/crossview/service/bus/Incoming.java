package dev.crossview.service.bus;

import dev.crossview.event.Failures;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.DeadLetter;
import dev.crossview.service.monitor.Metrics;
import java.nio.ByteBuffer;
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

    /** Names the record for good, so that a letter that is sent twice is listed once. */
    public String position() {
        return topic + "/" + partition + "/" + offset;
    }

    /** The record as a dead letter, which is logged and counted. */
    public Outgoing deadLetter(Bus bus, Metrics metrics, String reason, String message) {
        DeadLetter letter = new DeadLetter(
                topic,
                partition,
                offset,
                key == null ? null : Failures.shortened(key),
                value == null ? null : ByteBuffer.wrap(value, 0, Math.min(value.length, MAX_KEPT_BYTES)),
                value != null && value.length > MAX_KEPT_BYTES,
                reason,
                Failures.shortened(message),
                System.currentTimeMillis(),
                false);
        Outgoing out = bus.outgoing(Topic.DEAD_LETTERS, position(), letter);
        LOG.warn("{} goes to the dead letters as {}: {}", position(), reason, letter.getMessage());
        metrics.deadLettered(topic, reason);
        return out;
    }
}
