package dev.crossview.store;

import org.jspecify.annotations.Nullable;

/** The store could not do what was asked. The kind says whether waiting will help. */
public final class StoreException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** What went wrong. */
    public enum Kind {
        /** The store answered, and has no such object. */
        MISSING,
        /** The bytes are not those that were written. Putting the object again repairs it. */
        CORRUPT,
        /** The store is down or full. The same call may succeed later. */
        UNAVAILABLE,
        /** The store has answered no, as for want of a permission or for an object's size. */
        REFUSED
    }

    private final Kind kind;

    StoreException(Kind kind, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.kind = kind;
    }

    /** Whether the object is missing or corrupt, so that putting it again would help. */
    public boolean isDamage() {
        return kind == Kind.MISSING || kind == Kind.CORRUPT;
    }

    public Kind kind() {
        return kind;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
