package dev.crossview.event;

import org.jspecify.annotations.Nullable;

/** Bytes that are not the expected event, and never will be. */
public final class UndecodableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** How far decoding came. */
    public enum Reason {
        NULL_VALUE,
        FOREIGN_FRAMING,
        UNKNOWN_SCHEMA,
        MALFORMED
    }

    private final Reason reason;

    UndecodableException(Reason reason, String message) {
        this(reason, message, null);
    }

    UndecodableException(Reason reason, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
