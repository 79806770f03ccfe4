package dev.crossview.service.bus;

import dev.crossview.event.Failures;
import dev.crossview.event.avro.Failure;
import org.jspecify.annotations.Nullable;

/** Kafka or the schema registry has answered no. Unlike after an outage, the same record would be refused again. */
public sealed class RefusedException extends RuntimeException permits TooLargeException {
    private static final long serialVersionUID = 1L;

    private final String code;

    RefusedException(String code, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.code = code;
    }

    public Failure toFailure() {
        return Failures.of(code, getMessage());
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
