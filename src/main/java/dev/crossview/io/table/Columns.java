package dev.crossview.io.table;

import dev.crossview.io.cell.Row;
import dev.crossview.io.reading.Reading;
import dev.crossview.view.Phrases;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The names of a table's columns. A column that has none has the empty name. */
public record Columns(List<String> names) {
    private static final Pattern RANGE = Pattern.compile("(\\d{1,9})-(\\d{1,9})?");

    public int size() {
        return names.size();
    }

    public String name(int column) {
        return names.get(column);
    }

    /** A column's name, or its number from 1 if it has none. */
    public String label(int column) {
        return column >= size() || names.get(column).isEmpty() ? Integer.toString(column + 1) : names.get(column);
    }

    /** How messages refer to a column. */
    public String describe(int column) {
        return "column "
                + (column >= size() || names.get(column).isEmpty() ? column + 1 : Phrases.quote(label(column)));
    }

    /** The column of this name, in any letter case, or else of this number; -1 if there is none. */
    public int indexOf(String reference) {
        int exact = names.indexOf(reference);
        if (exact >= 0) {
            return exact;
        }
        String bare = reference.replaceFirst("^#", "");
        for (int column = 0; column < size(); column++) {
            if (names.get(column).equalsIgnoreCase(bare)) {
                return column;
            }
        }
        int number = reference.matches("\\d{1,9}") ? Integer.parseInt(reference) : 0;
        return number <= size() ? number - 1 : -1;
    }

    public int find(String reference, Reading reading) {
        int column = reference.isEmpty() ? -1 : indexOf(reference);
        if (column < 0) {
            String known = names.stream().allMatch(String::isEmpty)
                    ? "No header was found, so the columns are 1 to " + size() + "."
                    : "The columns are "
                            + Phrases.some(labels(IntStream.range(0, size()).toArray()), 15) + ".";
            throw reading.error("UNKNOWN_COLUMN", "There is no column " + Phrases.quote(reference) + ". " + known);
        }
        if (Collections.frequency(names, reference) > 1) {
            throw reading.error(
                    "UNKNOWN_COLUMN", "Several columns are named " + Phrases.quote(reference) + ". Give its number.");
        }
        return column;
    }

    /** The columns that {@code --columns} lists, where {@code 3-7} and {@code 3-} are ranges. */
    public int[] chosen(Reading reading) {
        return reading.chosenColumns().stream()
                .flatMapToInt(reference -> {
                    Matcher range = RANGE.matcher(reference);
                    if (!range.matches() || names.contains(reference)) {
                        return IntStream.of(find(reference, reading));
                    }
                    int first = Integer.parseInt(range.group(1));
                    int last = range.group(2) == null ? size() : Integer.parseInt(range.group(2));
                    if (first < 1 || first > last || last > size()) {
                        throw reading.error(
                                "UNKNOWN_COLUMN", "The range " + reference + " is not within 1-" + size() + ".");
                    }
                    return IntStream.range(first - 1, last);
                })
                .distinct()
                .toArray();
    }

    /** The columns that choose rows, and are not data. */
    public Set<Integer> selectors(Reading reading) {
        return reading.selectors().map(name -> find(name, reading)).collect(Collectors.toCollection(HashSet::new));
    }

    /** The columns of those references that are known. */
    public Set<Integer> named(Stream<String> references) {
        return references
                .map(this::indexOf)
                .filter(column -> column >= 0)
                .collect(Collectors.toCollection(HashSet::new));
    }

    public void requireId(Row row, int column, Reading reading) {
        if (row.isEmpty(column)) {
            throw reading.error("EMPTY_ID", row.line(), "The id in " + describe(column) + " is empty.");
        }
        if (row.spansLines(column)) {
            throw reading.error(
                    "BAD_QUOTES",
                    row.line(),
                    "The id in " + describe(column)
                            + " runs over several lines. Close its quote, or give --quote none.");
        }
    }

    public List<String> labels(int[] columns) {
        return Arrays.stream(columns).mapToObj(this::label).toList();
    }
}
