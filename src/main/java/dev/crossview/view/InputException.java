package dev.crossview.view;

import org.jspecify.annotations.Nullable;

/** The data or the options cannot be analysed. Trying again will not help; the message says what will. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String code;

    @Internal
    public InputException(String code, String message) {
        this(code, message, null);
    }

    @Internal
    public InputException(String code, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.code = code;
    }

    /** A stable name for the cause, such as {@code NO_SHARED_NODES}. */
    public String code() {
        return code;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
