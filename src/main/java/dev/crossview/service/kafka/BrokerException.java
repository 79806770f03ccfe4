package dev.crossview.service.kafka;

import org.jspecify.annotations.Nullable;

/** Kafka is absent, refuses us, or is not set up as we need. The message is written for the operator. */
public final class BrokerException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BrokerException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
