package dev.crossview.io;

import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where an adjacency matrix has its names.
 *
 * @param top whether its first row names the columns
 * @param left whether each row starts with its name
 * @param size how many nodes it has
 */
record MatrixLayout(boolean top, boolean left, int size) {
    /** Up to this size, a square of numbers could as well be a few weighted edges. */
    private static final int SMALL = 4;

    /** No list of edges has this many columns of nothing but numbers. */
    private static final int WIDE = 12;

    /** The layout that these rows would have as a matrix. */
    static MatrixLayout of(Sample sample, Reading reading) {
        List<Row> rows = sample.rows();
        Row first = rows.get(0);
        List<Row> rest = rows.subList(1, rows.size());
        int width = rows.stream().mapToInt(Row::width).max().orElseThrow();
        List<String> heads = first.texts();
        boolean distinctHeads = new HashSet<>(heads).size() == heads.size();
        Values starts = Values.of(rest, 0);
        boolean distinctStarts = starts.distinct().size() == rest.size();
        // Names that are numbers give themselves away by being distinct, and by making one row or column too many.
        boolean countsUp =
                distinctHeads && new Values(heads).rising() && !(sample.complete() && rows.size() == heads.size());
        boolean top = reading.options()
                .header()
                .orElse(!rest.isEmpty()
                        && (heads.stream().skip(1).anyMatch(Values::isText)
                                || (distinctHeads && first.isEmpty(0))
                                || (distinctHeads
                                        && distinctStarts
                                        && Values.isText(first.text(0))
                                        && heads.containsAll(starts.cells()))
                                || (distinctHeads && sample.complete() && rest.size() == heads.size())
                                || countsUp));
        boolean left;
        if (top) {
            left = first.isEmpty(0)
                    || width > heads.size()
                    || starts.textual()
                    || (distinctStarts
                            && heads.subList(1, heads.size()).containsAll(starts.cells())
                            && rest.size() != heads.size());
            boolean corner = left && width <= heads.size();
            return new MatrixLayout(true, left, heads.size() - (corner ? 1 : 0));
        }
        Values names = Values.of(rows, 0);
        left = names.textual()
                || (sample.complete()
                        ? rows.size() == width - 1 && names.distinct().size() == rows.size()
                        : names.rising());
        return new MatrixLayout(false, left, width - (left ? 1 : 0));
    }

    /** Whether the rows are a matrix, whole or broken, rather than edges. */
    boolean fits(Sample sample, Reading reading) {
        List<Row> rows = sample.rows();
        List<Row> body = rows.subList(top ? 1 : 0, rows.size());
        int from = left ? 1 : 0;
        List<String> heads = top ? rows.get(0).texts() : List.of();
        if (size < 2 || body.isEmpty()) {
            return false;
        }
        boolean square = sample.complete() ? body.size() == size : body.size() <= size;
        Values starts = Values.of(body, 0);
        boolean namedTwice = top && left && starts.nearlyDistinct() && new HashSet<>(heads).containsAll(starts.cells());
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
}
