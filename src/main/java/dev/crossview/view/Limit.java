package dev.crossview.view;

import java.util.Locale;

/**
 * The sizes past which input is refused. Whoever runs the process sets them, never whoever sends it data: with a
 * variable such as {@code CROSSVIEW_MAX_NODES}, or a system property such as {@code crossview.max.nodes}.
 */
@Internal
public enum Limit {
    FILE_BYTES(16L << 30, Long.MAX_VALUE, "bytes"),
    UNPACKED_BYTES(16L << 30, Long.MAX_VALUE, "bytes when unpacked"),
    LINE_LENGTH(10_000_000, 1 << 29, "characters in one line"),
    NESTING(100, 1_000, "levels of nesting"),
    NODES(20_000_000, 1 << 28, "nodes"),
    EDGES(500_000_000, 1_000_000_000, "edges"),
    COLUMNS(200_000, 100_000_000, "columns"),
    CELLS(1_000_000_000, 2_000_000_000, "cells"),
    COMMUNITIES(1_000, 40_000, "communities"),
    PERMUTATIONS(100_000_000, 2_000_000_000, "permutations"),
    RESULT_NUMBERS(25_000_000, 200_000_000, "numbers");

    private final long standard;
    private final long ceiling;
    private final String unit;

    Limit(long standard, long ceiling, String unit) {
        this.standard = standard;
        this.ceiling = ceiling;
        this.unit = unit;
    }

    /** The limit in force. It is looked up on every call, so hot loops keep a copy. */
    public long value() {
        String text = System.getProperty(property(), System.getenv(variable()));
        if (text == null) {
            return standard;
        }
        long value = text.strip().matches("\\d{1,18}") ? Long.parseLong(text.strip()) : 0;
        if (value < 1 || value > ceiling) {
            throw new InputException(
                    "BAD_OPTION",
                    variable() + " must be a whole number from 1 to " + ceiling + ", not '" + text + "'.");
        }
        return value;
    }

    /** Refuses a size above the limit. The subject starts the message, as in "The network has". */
    public void require(long size, String subject) {
        if (size > value()) {
            throw exceeded(subject);
        }
    }

    public InputException exceeded(String subject) {
        return new InputException(
                "LIMIT_EXCEEDED",
                String.format(
                        Locale.ROOT, "%s more than %,d %s. Set %s to allow more.", subject, value(), unit, variable()));
    }

    public String property() {
        return variable().toLowerCase(Locale.ROOT).replace('_', '.');
    }

    private String variable() {
        return "CROSSVIEW_MAX_" + name();
    }
}
