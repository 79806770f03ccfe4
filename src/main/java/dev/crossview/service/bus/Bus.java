package dev.crossview.service.bus;

import dev.crossview.event.EventCodec;
import dev.crossview.event.Failures;
import dev.crossview.event.HeaderFields;
import dev.crossview.event.SchemaRefusedException;
import dev.crossview.event.Topic;
import dev.crossview.event.UndecodableException;
import dev.crossview.event.Versions;
import dev.crossview.service.kafka.KafkaSettings;
import java.io.UncheckedIOException;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** How to reach one deployment: its brokers, its topics and its framing. */
public record Bus(KafkaSettings kafka, Topics topics, EventCodec codec) {
    /** The largest value that is sent. With its key and framing it fits Kafka's default limit of 1 MiB. */
    public static final int MAX_BYTES = 1_000_000;

    /** With single-object framing. */
    public static Bus of(KafkaSettings kafka, String topicPrefix) {
        return new Bus(kafka, new Topics(topicPrefix), Versions.codec(null));
    }

    public byte[] encode(Topic topic, SpecificRecord event) {
        try {
            return TooLargeException.check(codec.encode(topics.name(topic), event));
        } catch (UncheckedIOException e) {
            throw new OutageException(e);
        } catch (SchemaRefusedException e) {
            throw new RefusedException(Failures.SCHEMA_REFUSED, e.getMessage(), e);
        }
    }

    /** Throws {@link UndecodableException} for bad bytes, and {@link OutageException} if the registry is down. */
    public SpecificRecord decode(Topic topic, byte @Nullable [] value) {
        try {
            return topic.allowsJson()
                    ? codec.decodeAllowingJson(value, topic.type())
                    : codec.decode(value, topic.type());
        } catch (UncheckedIOException e) {
            throw new OutageException(e);
        } catch (SchemaRefusedException e) {
            throw new RefusedException(Failures.SCHEMA_REFUSED, e.getMessage(), e);
        }
    }

    /** The same, with the fields that travel in headers. */
    public SpecificRecord decode(Topic topic, byte @Nullable [] value, Headers headers) {
        SpecificRecord event = decode(topic, value);
        HeaderFields.restore(event, Outgoing.textsOf(headers));
        return event;
    }

    /** An event under its dataset's name, which also picks the partition. */
    public Outgoing outgoing(Topic topic, String key, SpecificRecord event) {
        return new Outgoing(topics.name(topic), null, key, encode(topic, event), HeaderFields.of(event));
    }
}
