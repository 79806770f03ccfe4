package dev.crossview.service.bus;

import dev.crossview.event.avro.Failure;
import java.util.Locale;

/** A record would not fit in a Kafka message. Found before sending, where it can still end in a named failure. */
public final class TooLargeException extends RuntimeException {
    public static final String CODE = "RESULT_TOO_LARGE";

    private static final long serialVersionUID = 1L;

    private TooLargeException(int bytes) {
        super(String.format(Locale.ROOT, "An event would have %,d bytes, and the limit is %,d.", bytes, Bus.MAX_BYTES));
    }

    public static byte[] check(byte[] value) {
        if (value.length > Bus.MAX_BYTES) {
            throw new TooLargeException(value.length);
        }
        return value;
    }

    public Failure toFailure() {
        return new Failure(CODE, getMessage() + " Use fewer views or shorter names, or --direct.", true);
    }
}
