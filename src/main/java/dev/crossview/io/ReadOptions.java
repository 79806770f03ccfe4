package dev.crossview.io;

import dev.crossview.view.Internal;
import dev.crossview.view.Settings;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * How one file is read. Whatever is not set is judged from the file's content. Immutable: each {@code with} method
 * returns a changed copy. A column is given by its name in the header, or by its number from 1.
 */
public final class ReadOptions {
    /** The name of every option, which is its command-line flag without the dashes. */
    @Internal
    public static final List<String> NAMES = List.of(
            "columns",
            "id-column",
            "where",
            "weight",
            "min-weight",
            "drop-incomplete",
            "format",
            "sheet",
            "header",
            "skip",
            "separator",
            "decimal",
            "quote",
            "comment",
            "encoding");

    /** The value that turns off the id column, the weight, quotes or comments. */
    static final String NONE = "none";

    private static final ReadOptions DEFAULTS = new ReadOptions(new TreeMap<>());
    private static final Map<String, String> CHARACTER_NAMES =
            Map.of("tab", "\t", "\\t", "\t", "space", " ", "comma", ",", "semicolon", ";", "pipe", "|", "point", ".");

    private final SortedMap<String, String> settings;

    private ReadOptions(SortedMap<String, String> settings) {
        this.settings = settings;
    }

    /** Detects everything from the file. */
    public static ReadOptions defaults() {
        return DEFAULTS;
    }

    /** Names the two endpoint columns of an edge list, or the columns to use from a table. */
    public ReadOptions withColumns(String... columns) {
        return with("columns", String.join(",", columns));
    }

    /** The column that holds the node ids of a table. */
    public ReadOptions withIdColumn(String column) {
        return with("id-column", column);
    }

    /** Adds a condition that rows must meet, such as {@code layer=2} or {@code score>=700}. */
    public ReadOptions withWhere(String condition) {
        return with("where", text("where").map(earlier -> earlier + "\n").orElse("") + condition);
    }

    /** Keeps only the edges of at least this weight. */
    public ReadOptions withMinWeight(double weight) {
        return with("min-weight", Double.toString(weight));
    }

    /** Leaves out the rows of a table that have a missing value, instead of refusing the table. */
    public ReadOptions withDropIncomplete(boolean drop) {
        return with("drop-incomplete", Boolean.toString(drop));
    }

    /** Sets options by their {@link #NAMES}. Several conditions under {@code where} go one to a line. */
    public ReadOptions with(Map<String, String> changes) {
        ReadOptions changed = this;
        for (Map.Entry<String, String> change : new TreeMap<>(changes).entrySet()) {
            changed = changed.with(change.getKey(), change.getValue());
        }
        return changed;
    }

    private ReadOptions with(String name, String text) {
        SortedMap<String, String> changed = new TreeMap<>(settings);
        changed.put(name, canonical(name, text));
        changed.remove("drop-incomplete", "false");
        return new ReadOptions(changed);
    }

    private static String canonical(String name, String text) {
        return switch (name) {
            case "columns", "id-column", "weight", "sheet" -> {
                if (text.isBlank()) {
                    throw Settings.invalid(name, text, "a name or a number");
                }
                yield text.strip();
            }
            case "where" -> {
                Condition.parseAll(text);
                yield text.strip();
            }
            case "min-weight" -> {
                if (Double.isNaN(Numbers.POINT.parse(text.strip()))) {
                    throw Settings.invalid(name, text, "a number");
                }
                yield text.strip();
            }
            case "header", "drop-incomplete" -> Boolean.toString(Settings.flag(name, text));
            case "skip" -> Integer.toString(Settings.inRange(name, Settings.wholeNumber(name, text), 0, 1_000_000));
            case "format" -> Settings.spelling(Settings.choice(name, text, NetworkFormat.class));
            case "separator" -> character(name, text, "[^\\p{Alnum}\\r\\n\"]", "tab, space or a punctuation mark");
            case "decimal" -> character(name, text, "[.,]", "point or comma");
            case "quote" -> character(name, text, "[\"']|none", "\", ' or none");
            case "comment" -> character(name, text, "[#%!*/@]|none", "one of # % ! * / @, or none");
            case "encoding" -> {
                try {
                    yield Charset.forName(text.strip()).name();
                } catch (IllegalArgumentException e) {
                    throw Settings.invalid(name, text, "an encoding such as UTF-8 or windows-1252");
                }
            }
            default -> throw Settings.unknown(name, NAMES);
        };
    }

    private static String character(String name, String text, String allowed, String expected) {
        String lower = text.toLowerCase(Locale.ROOT);
        String value = CHARACTER_NAMES.getOrDefault(lower, lower);
        if (!value.matches(allowed) || (value.length() > 1 && !value.equals(NONE))) {
            throw Settings.invalid(name, text, expected);
        }
        return value.equals("\t") ? "tab" : value.equals(" ") ? "space" : value;
    }

    /** The options that were set, in the form that {@link #with(Map)} takes. */
    public SortedMap<String, String> asMap() {
        return new TreeMap<>(settings);
    }

    boolean has(String name) {
        return settings.containsKey(name);
    }

    Optional<String> text(String name) {
        return Optional.ofNullable(settings.get(name));
    }

    Optional<Character> separator() {
        return text("separator")
                .map(text -> CHARACTER_NAMES.getOrDefault(text, text).charAt(0));
    }

    Optional<NetworkFormat> format() {
        return text("format").map(text -> Settings.choice("format", text, NetworkFormat.class));
    }

    Optional<Boolean> header() {
        return text("header").map(Boolean::valueOf);
    }

    int skip() {
        return text("skip").map(Integer::valueOf).orElse(0);
    }

    List<String> columns() {
        return text("columns").stream()
                .flatMap(text -> Arrays.stream(text.split(",", -1)))
                .map(String::strip)
                .toList();
    }

    List<Condition> conditions() {
        return text("where").map(Condition::parseAll).orElse(List.of());
    }

    /** Every column that some option refers to. */
    List<String> mentionedColumns() {
        List<String> names = new ArrayList<>(columns());
        conditions().forEach(condition -> names.add(condition.column()));
        Stream.of("id-column", "weight")
                .flatMap(name -> text(name).stream())
                .filter(column -> !column.equals(NONE))
                .forEach(names::add);
        return names;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof ReadOptions that && settings.equals(that.settings);
    }

    @Override
    public int hashCode() {
        return settings.hashCode();
    }

    @Override
    public String toString() {
        return settings.toString();
    }
}
