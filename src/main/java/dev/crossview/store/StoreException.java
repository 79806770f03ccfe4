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
    private final String key;

    StoreException(Kind kind, String key, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.kind = kind;
        this.key = key;
    }

    /** Whether the object is missing or corrupt, so that putting it again would help. */
    public boolean isDamage() {
        return kind == Kind.MISSING || kind == Kind.CORRUPT;
    }

    public Kind kind() {
        return kind;
    }

    /** The hash or fit key that was asked for; empty if the failure concerns no one object. */
    public String key() {
        return key;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
