package dev.crossview.service.bus;

import dev.crossview.event.avro.Failure;
import java.util.Locale;

/** A record does not fit in a Kafka message. Smaller ones still do. */
public final class TooLargeException extends RefusedException {
    public static final String CODE = "RESULT_TOO_LARGE";

    private static final long serialVersionUID = 1L;

    private TooLargeException(int bytes, String limit) {
        super(CODE, String.format(Locale.ROOT, "An event would have %,d bytes, %s.", bytes, limit), null);
    }

    public static byte[] check(byte[] value) {
        if (value.length > Bus.MAX_BYTES) {
            throw new TooLargeException(
                    value.length, String.format(Locale.ROOT, "and the limit is %,d", Bus.MAX_BYTES));
        }
        return value;
    }

    /** For a record within our own limit. */
    public static TooLargeException byKafka(String topic, int bytes) {
        return new TooLargeException(
                bytes,
                "which Kafka refuses on " + topic
                        + ": raise the topic's max.message.bytes, or the producer's max.request.size");
    }

    @Override
    public Failure toFailure() {
        return new Failure(CODE, getMessage() + " Use fewer views or shorter names, or --direct.", true);
    }
}
