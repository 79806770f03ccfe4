package dev.crossview.service.check;

import dev.crossview.view.Settings;

/** What one check found. Unless all is well, the message says what to do. */
public record Finding(String subject, Status status, String message) {
    /** From best to worst. */
    public enum Status {
        OK,
        /** The roles can work, at some risk. */
        WARNING,
        /** It does not answer, and waiting may help. */
        OUTAGE,
        /** Only an operator can help. */
        FAILED
    }

    static Finding ok(String subject, String message) {
        return new Finding(subject, Status.OK, message);
    }

    static Finding warning(String subject, String message) {
        return new Finding(subject, Status.WARNING, message);
    }

    static Finding outage(String subject, String message) {
        return new Finding(subject, Status.OUTAGE, message);
    }

    static Finding failed(String subject, String message) {
        return new Finding(subject, Status.FAILED, message);
    }

    /** Whether the roles cannot work. */
    public boolean blocks() {
        return status == Status.OUTAGE || status == Status.FAILED;
    }

    @Override
    public String toString() {
        return "%-7s  %-11s  %s".formatted(Settings.spelling(status), subject, message);
    }
}
