package dev.crossview.io.reading;

import dev.crossview.option.Option;
import dev.crossview.option.OptionSet;
import dev.crossview.view.Cleaning;
import dev.crossview.view.InputException;
import dev.crossview.view.Limit;
import dev.crossview.view.ViewKind;
import dev.crossview.view.Warning;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.Stream;

/** One reading of one file: its options, what has been noticed so far, and what must be closed at its end. */
public final class Reading implements Closeable {
    public static final int PREVIEW_ROWS = 5;

    private final String name;
    private final ViewKind kind;
    private final OptionSet options;
    private final Context context;
    private final Map<String, String> detected = new LinkedHashMap<>();
    private final List<Warning> warnings = new ArrayList<>();
    private final List<List<String>> preview = new ArrayList<>();
    private final Deque<Closeable> opened = new ArrayDeque<>();
    private LongFunction<String> places = line -> "line " + line;
    private Cleaning cleaning = Cleaning.NONE;

    public Reading(String name, ViewKind kind, OptionSet options, Context context) {
        this.name = name;
        this.kind = kind;
        this.options = options;
        this.context = context;
        // The format is known last but is shown first.
        detected.put("format", "");
    }

    /** A reading of one file of a folder, under the same options. */
    public Reading ofPart(String part) {
        return new Reading(name + "/" + part.replaceAll("\\p{Cc}", "?"), kind, options, context);
    }

    /** The same file and options, for a trial that has no effect on this reading. */
    public Reading scratch() {
        return new Reading(name, kind, options, context);
    }

    /** Takes over what the reading of a part has noticed, unless an earlier part showed it. */
    public void absorb(Reading part) {
        part.detected.forEach(detected::putIfAbsent);
        for (Warning warning : part.warnings) {
            if (warnings.stream().noneMatch(earlier -> earlier.code().equals(warning.code()))) {
                warnings.add(warning);
            }
        }
    }

    public String name() {
        return name;
    }

    public ViewKind kind() {
        return kind;
    }

    public boolean has(Option<?> option) {
        return options.isGiven(option);
    }

    public <T> Optional<T> option(Option<T> option) {
        return options.find(option);
    }

    public int skip() {
        return option(ReadFlags.SKIP).orElse(0);
    }

    public List<String> chosenColumns() {
        return option(ReadFlags.COLUMNS).stream()
                .flatMap(text -> Arrays.stream(text.split(",", -1)))
                .map(String::strip)
                .toList();
    }

    public List<Condition> conditions() {
        return option(ReadFlags.WHERE).map(Condition::parseAll).orElse(List.of());
    }

    /** Every column that some option refers to. */
    public List<String> mentionedColumns() {
        List<String> names = new ArrayList<>(chosenColumns());
        conditions().forEach(condition -> names.add(condition.column()));
        Stream.of(ReadFlags.ID_COLUMN, ReadFlags.WEIGHT, ReadFlags.LAYER_COLUMN)
                .flatMap(option -> option(option).stream())
                .filter(column -> !column.equals(ReadFlags.NONE))
                .forEach(names::add);
        return names;
    }

    /** The columns that {@code --where} tests for a text. They choose rows, and are not data. */
    public Stream<String> selectors() {
        return conditions().stream().filter(condition -> !condition.numeric()).map(Condition::column);
    }

    public Context context() {
        return context;
    }

    /** How messages refer to the row that has this line number. */
    public String place(long line) {
        return places.apply(line);
    }

    /** For content whose rows are not the lines of one text. */
    public void placeRowsBy(LongFunction<String> description) {
        places = description;
    }

    public void note(String what, String finding) {
        detected.put(what, finding);
    }

    /** Warnings leave out the file's name, so that a result does not depend on it. */
    public void warn(String code, String message) {
        warnings.add(new Warning(code, message));
    }

    public void preview(List<String> cells) {
        if (preview.size() < PREVIEW_ROWS) {
            preview.add(List.copyOf(cells));
        }
    }

    public void cleaned(Cleaning counts) {
        cleaning = counts;
    }

    /** Refuses options that would have no effect on what is being read, which is named as in "a matrix". */
    public void refuseOptions(String what, Option<?>... unsuited) {
        refuseOptions(what, List.of(unsuited));
    }

    public void refuseOptions(String what, List<Option<?>> unsuited) {
        for (Option<?> option : unsuited) {
            if (has(option)) {
                throw error("BAD_OPTION", "--" + option.name() + " does not apply to " + what + ".");
            }
        }
    }

    public InputException error(String code, String message) {
        return new InputException(code, name + ": " + message);
    }

    public InputException error(String code, long line, String message) {
        return new InputException(code, name + ", " + place(line) + ": " + message);
    }

    public InputException empty() {
        return error("EMPTY_FILE", "There are no rows of data.");
    }

    public InputException corrupt() {
        return error("CORRUPT_FILE", "The compressed data is damaged or cut short.");
    }

    public InputException unsupported(String what) {
        return unsupported(what, "Save the data as CSV, Parquet, xlsx or GraphML.");
    }

    public InputException unsupported(String what, String wayOut) {
        return error("UNSUPPORTED_FORMAT", "This looks like " + what + ", which Crossview does not read. " + wayOut);
    }

    public InputException exceeded(Limit limit) {
        return limit.exceeded(name + " has");
    }

    public void require(Limit limit, long size) {
        limit.require(size, name + " has");
    }

    public Map<String, String> detected() {
        return Collections.unmodifiableMap(detected);
    }

    public List<Warning> warnings() {
        return List.copyOf(warnings);
    }

    public List<List<String>> previewed() {
        return List.copyOf(preview);
    }

    public Cleaning cleaning() {
        return cleaning;
    }

    /** Closes a resource when the reading ends, the latest first. */
    public <T extends Closeable> T keep(T resource) {
        opened.push(resource);
        return resource;
    }

    @Override
    public void close() throws IOException {
        if (!opened.isEmpty()) {
            try {
                opened.pop().close();
            } finally {
                close();
            }
        }
    }
}
