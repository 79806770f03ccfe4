package dev.crossview.io.layout;

import dev.crossview.io.cell.Numbers;
import dev.crossview.io.cell.Row;
import dev.crossview.io.cell.Values;
import dev.crossview.io.reading.ReadFlags;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.table.ColumnNames;
import dev.crossview.io.table.SampledRows;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the first rows of an adjacency matrix show: where it has its names, and whether it holds distances.
 *
 * @param top whether its first row names the columns
 * @param left whether each row starts with its name
 * @param size how many nodes it has
 */
record MatrixLayout(boolean top, boolean left, int size) {
    private static final int MAX_NODES_COMPARED = 25;
    private static final int MIN_NODES_COMPARED = 5;

    /** Up to this size, a square of numbers could as well be a few weighted edges. */
    private static final int SMALL = 4;

    /** No list of edges has this many columns of nothing but numbers. */
    private static final int WIDE = 12;

    /** The layout that these rows would have as a matrix. */
    static MatrixLayout of(SampledRows sample, Reading reading) {
        List<Row> rows = sample.rows();
        int width = rows.stream().mapToInt(Row::width).max().orElseThrow();
        if (!reading.option(ReadFlags.HEADER)
                .orElseGet(() -> rows.size() > 1 && (sample.startsWithHeader() || startsWithNames(sample)))) {
            Values starts = Values.of(rows, 0);
            boolean numbered = isDistinct(starts.cells())
                    && (sample.complete() ? rows.size() == width - 1 : areNumberedNames(starts, Values.of(rows, 1)));
            boolean left = starts.textual() || numbered;
            return new MatrixLayout(false, left, width - (left ? 1 : 0));
        }
        List<String> heads = rows.get(0).texts();
        List<Row> body = rows.subList(1, rows.size());
        Values starts = Values.of(body, 0);
        boolean left = heads.get(0).isEmpty()
                || width > heads.size()
                || starts.textual()
                || (isDistinct(starts.cells())
                        && body.size() != heads.size()
                        && isWithin(starts, heads.subList(1, heads.size())));
        boolean corner = left && width <= heads.size();
        return new MatrixLayout(true, left, heads.size() - (corner ? 1 : 0));
    }

    /** Names that are numbers give themselves away by being distinct, and by making one row too many. */
    private static boolean startsWithNames(SampledRows sample) {
        List<Row> rows = sample.rows();
        List<String> heads = rows.get(0).texts();
        Values starts = Values.of(rows.subList(1, rows.size()), 0);
        if (heads.stream().skip(1).anyMatch(Values::isText)) {
            return true;
        } else if (!isDistinct(heads)) {
            return false;
        } else if (heads.get(0).isEmpty()
                || (Values.isText(heads.get(0)) && isDistinct(starts.cells()) && isWithin(starts, heads))) {
            return true;
        }
        boolean sizeIsKnown = sample.complete() && rows.size() >= heads.size();
        return sizeIsKnown
                ? rows.size() == heads.size() + 1
                : areNumberedNames(new Values(heads), new Values(rows.get(1).texts()));
    }

    /** For a matrix whose size is not yet known: whole numbers that rise, or that stand beside cells which repeat. */
    private static boolean areNumberedNames(Values names, Values beside) {
        return names.rising()
                || (names.integers()
                        && 2 * beside.distinct().size() <= beside.cells().size());
    }

    private static boolean isDistinct(List<String> cells) {
        return new HashSet<>(cells).size() == cells.size();
    }

    private static boolean isWithin(Values values, List<String> names) {
        return new HashSet<>(names).containsAll(values.cells());
    }

    /** Whether the rows are a matrix, whole or broken, rather than edges. */
    boolean fits(SampledRows sample, Reading reading) {
        List<Row> rows = sample.rows();
        List<Row> body = rows.subList(top ? 1 : 0, rows.size());
        int from = left ? 1 : 0;
        List<String> heads = top ? rows.get(0).texts() : List.of();
        if (size < 2 || body.isEmpty()) {
            return false;
        }
        boolean square = sample.complete() ? body.size() == size : body.size() <= size;
        Values starts = Values.of(body, 0);
        boolean namedTwice = top && left && starts.nearlyDistinct() && isWithin(starts, heads);
        if (IntStream.range(from, from + Math.min(size, WIDE + 1))
                .anyMatch(column -> Values.of(body, column).textual())) {
            return namedTwice && body.size() > 2;
        }
        boolean cornered = top && rows.get(0).isEmpty(0) && starts.textual();
        if (cornered || (namedTwice && (square || size > SMALL || starts.textual()))) {
            return true;
        }
        if (top
                && ColumnNames.endpoints(heads.subList(0, Math.min(3, heads.size())))
                        .isPresent()
                && !(square && size > SMALL)) {
            return false;
        }
        boolean binary = body.stream()
                .allMatch(row -> IntStream.range(from, from + Math.min(size, WIDE))
                        .allMatch(column -> row.isEmpty(column)
                                || row.text(column).matches("(?i)[01]([.,]0*(e\\+00)?)?|true|false")));
        if (size > SMALL) {
            return square || binary || size > WIDE;
        }
        if (!square || size == 2) {
            return binary && size > 2 && body.size() > 2 && body.stream().anyMatch(row -> row.is(from + 2, "0"));
        }
        if (!binary && IntStream.range(0, size).allMatch(i -> body.get(i).number(from + i, Numbers.POINT) == 0)) {
            if (top || left) {
                return true;
            }
            throw reading.error(
                    "AMBIGUOUS_FORMAT",
                    "These " + size
                            + " rows could be a matrix or a list of edges. Give --format matrix or --format edges.");
        }
        return binary;
    }

    /**
     * Tells a full matrix of distances from one of similarities, by its first nodes.
     * Of three nodes, two that are close are about as far from the third. So the two largest of their distances are
     * alike, but the two smallest of their similarities.
     */
    static boolean looksLikeDistances(List<Row> rows, int firstCell, Numbers numbers) {
        int size = Math.min(MAX_NODES_COMPARED, rows.size());
        double upperGaps = 0;
        double lowerGaps = 0;
        for (int a = 0; a < size; a++) {
            if (rows.get(a).number(firstCell + a, numbers) != 0) {
                return false;
            }
            for (int b = 0; b < a; b++) {
                for (int c = 0; c < b; c++) {
                    double[] sides = {
                        rows.get(a).number(firstCell + b, numbers),
                        rows.get(a).number(firstCell + c, numbers),
                        rows.get(b).number(firstCell + c, numbers)
                    };
                    Arrays.sort(sides);
                    upperGaps += sides[2] - sides[1];
                    lowerGaps += sides[1] - sides[0];
                    if (!(sides[0] >= 0 && sides[1] > 0)) {
                        return false;
                    }
                }
            }
        }
        return size >= MIN_NODES_COMPARED && upperGaps < 0.75 * lowerGaps;
    }
}
