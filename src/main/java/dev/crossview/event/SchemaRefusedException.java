package dev.crossview.event;

/** The schema registry has answered no, as for an incompatible schema or a wrong password. Waiting will not help. */
public final class SchemaRefusedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    SchemaRefusedException(String message) {
        super(message);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
