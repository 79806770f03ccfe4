package dev.crossview.io;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The cells of one column in a file's first rows, from which its role is judged. */
record Values(List<String> cells) {
    private static final Pattern INTEGER = Pattern.compile("-?\\d{1,18}");

    private static final Pattern FRACTION = Pattern.compile("-?\\d*[.,]0*[1-9]");

    static Values of(List<Row> rows, int column) {
        return new Values(rows.stream().map(row -> row.text(column)).toList());
    }

    /** Whether nearly all cells that have a value have a number. */
    boolean numeric() {
        long numbers = cells.stream().filter(Numbers::isNumber).count();
        return numbers > 0
                && (numbers == cells.size()
                        || numbers
                                >= 0.9
                                        * cells.stream()
                                                .filter(cell -> !Numbers.isMissing(cell))
                                                .count());
    }

    /** Whether most cells are neither numbers nor missing. */
    boolean textual() {
        return 2 * cells.stream().filter(Values::isText).count() > cells.size();
    }

    static boolean isText(String cell) {
        return !Numbers.isNumber(cell) && !Numbers.isMissing(cell);
    }

    /** Whether the cells are numbers and not all whole, as ids hardly ever are. */
    boolean fractions() {
        return numeric()
                && cells.stream().anyMatch(cell -> FRACTION.matcher(cell).lookingAt());
    }

    boolean integers() {
        return cells.stream()
                .allMatch(cell -> cell.isEmpty() || INTEGER.matcher(cell).matches());
    }

    /** Whether the cells are rising whole numbers, as row numbers are even after some rows were filtered out. */
    boolean rising() {
        return integers()
                && !cells.contains("")
                && IntStream.range(1, cells.size())
                        .allMatch(i -> Long.parseLong(cells.get(i)) > Long.parseLong(cells.get(i - 1)));
    }

    Set<String> distinct() {
        return new HashSet<>(cells);
    }

    /** Whether cells are distinct enough to be ids. A few repeats pass, so that they can be reported as such. */
    boolean nearlyDistinct() {
        return distinct().size() >= Math.max(Math.min(2, cells.size()), Math.min(cells.size() - 1, 0.9 * cells.size()));
    }

    /** The share of values that two columns have in common, out of those in the column with fewer. */
    double overlap(Values other) {
        Set<String> common = distinct();
        common.retainAll(other.distinct());
        return (double) common.size()
                / Math.max(1, Math.min(distinct().size(), other.distinct().size()));
    }
}
