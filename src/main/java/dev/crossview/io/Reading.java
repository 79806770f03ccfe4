package dev.crossview.io;

import dev.crossview.option.Option;
import dev.crossview.view.Cleaning;
import dev.crossview.view.InputException;
import dev.crossview.view.Limit;
import dev.crossview.view.SourcedView;
import dev.crossview.view.View;
import dev.crossview.view.ViewKind;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One reading of one file: its options, and what has been noticed so far. */
final class Reading {
    static final int PREVIEW_ROWS = 5;

    private final String name;
    private final ViewKind kind;
    private final GivenFlags options;
    private final Map<String, String> detected = new LinkedHashMap<>();
    private final List<Warning> warnings = new ArrayList<>();
    private final List<List<String>> preview = new ArrayList<>();
    private Cleaning cleaning = Cleaning.NONE;

    Reading(String name, ViewKind kind, GivenFlags options) {
        this.name = name;
        this.kind = kind;
        this.options = options;
        // The format is known last but is shown first.
        detected.put("format", "");
    }

    String name() {
        return name;
    }

    ViewKind kind() {
        return kind;
    }

    GivenFlags options() {
        return options;
    }

    void note(String what, String finding) {
        detected.put(what, finding);
    }

    /** Warnings leave out the file's name, so that a result does not depend on it. */
    void warn(String code, String message) {
        warnings.add(new Warning(code, message));
    }

    void preview(List<String> cells) {
        preview.add(List.copyOf(cells));
    }

    void cleaned(Cleaning counts) {
        cleaning = counts;
    }

    /** Refuses options that would have no effect on what is being read, which is named as in "a matrix". */
    void refuseOptions(String what, Option<?>... unsuited) {
        for (Option<?> option : unsuited) {
            if (options.has(option)) {
                throw error("BAD_OPTION", "--" + option.name() + " does not apply to " + what + ".");
            }
        }
    }

    InputException error(String code, String message) {
        return new InputException(code, name + ": " + message);
    }

    InputException error(String code, long line, String message) {
        return new InputException(code, name + ", line " + line + ": " + message);
    }

    InputException empty() {
        return error("EMPTY_FILE", "There are no rows of data.");
    }

    InputException corrupt() {
        return error("CORRUPT_FILE", "The compressed data is damaged or cut short.");
    }

    InputException unsupported(String what) {
        return error(
                "UNSUPPORTED_FORMAT",
                "This looks like " + what
                        + ", which Crossview does not read. Save the data as CSV, TSV, xlsx or GraphML.");
    }

    InputException exceeded(Limit limit) {
        return limit.exceeded(name + " has");
    }

    void require(Limit limit, long size) {
        limit.require(size, name + " has");
    }

    Inspection finish(View view, String sha256) {
        return new Inspection(
                new SourcedView(view, sha256, cleaning, warnings),
                Collections.unmodifiableMap(detected),
                List.copyOf(preview));
    }
}
