package dev.crossview.service.bus;

/** Kafka or the schema registry cannot be used just now. The work is not at fault, and can be tried again. */
public final class OutageException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    OutageException(Throwable cause) {
        super(cause.getMessage(), cause);
    }
}
