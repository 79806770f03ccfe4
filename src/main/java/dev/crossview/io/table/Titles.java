package dev.crossview.io.table;

import dev.crossview.io.cell.Numbers;
import dev.crossview.io.cell.Row;
import dev.crossview.io.cell.Values;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds what people put above their data: lines of prose, or one that only gives the size of what follows. */
public final class Titles {
    private static final int MIN_ROWS = 5;

    private static final int MAX_LINES = 10;

    private Titles() {}

    /** How many of the first rows are titles. At least one row is always left. */
    static int count(List<Row> rows, char separator) {
        int last = Math.min(MAX_LINES, rows.size() - 1);
        int width = SampledRows.usualWidth(rows.subList(Math.min(MAX_LINES, rows.size() / 2), rows.size()));
        int count = 0;
        while (count < last && width > 1 && isProse(rows, count, width, separator)) {
            count++;
        }
        // Anything at all may stand above a plain header, unless it is as wide as the data and could be a header too.
        for (int row = count; row < last && width > 1; row++) {
            boolean header = HeaderGuess.isPlain(rows.get(row), rows.subList(row + 1, rows.size()));
            if (header
                    && rows.get(row).width() >= width - 1
                    && (separator != ' ' || rows.get(row).width() <= width)) {
                return isAboveAnother(rows, row, width) ? row + 1 : row;
            }
        }
        // Above the header of some numbers, a row is a title if it is shorter or a blank line sets it apart.
        boolean aboveNumbers = count + 1 < last
                && (rows.get(count).width() < rows.get(count + 1).width()
                        || standsApart(rows.subList(count, rows.size())))
                && rows.get(count + 1).texts().stream().noneMatch(Numbers::isNumber)
                && HeaderGuess.headsNumbers(rows.get(count + 1), rows.subList(count + 2, rows.size()));
        return aboveNumbers ? count + 1 : count;
    }

    /** Whether the first row is followed by a blank line, and shares no cell with the rest. */
    public static boolean standsApart(List<Row> rows) {
        List<String> words = rows.get(0).texts();
        return rows.size() > 1
                && rows.get(1).line() > rows.get(0).line() + 1
                && words.stream().anyMatch(Values::isText)
                && rows.stream().skip(1).flatMap(row -> row.texts().stream()).noneMatch(new HashSet<>(words)::contains);
    }

    /** A title such as "Protein network" can itself pass for a header, but not with another one under it. */
    private static boolean isAboveAnother(List<Row> rows, int row, int width) {
        return row + 2 < rows.size()
                && ColumnNames.endpoints(rows.get(row).texts()).isEmpty()
                && rows.get(row + 1).width() == width
                && ColumnNames.endpoints(rows.get(row + 1).texts()).isPresent()
                && HeaderGuess.isPlain(rows.get(row + 1), rows.subList(row + 2, rows.size()));
    }

    private static boolean isProse(List<Row> rows, int index, int width, char separator) {
        Row row = rows.get(index);
        List<Row> below = rows.subList(index + 1, rows.size());
        List<String> cells =
                row.texts().stream().filter(cell -> !cell.isEmpty()).toList();
        String first = cells.get(0);
        boolean setApart = below.get(0).line() > row.line() + 1;
        boolean recurs = below.stream().anyMatch(other -> other.is(0, first) || other.is(1, first));
        if (recurs || (row.isEmpty(0) && cells.size() == width - 1)) {
            return false;
        }
        if (cells.size() == 1) {
            // A lone word may be a row whose second id is missing, or R's header for one column.
            return setApart || first.contains(" ") || first.contains("://") || width > 3 || first.startsWith("//");
        }
        boolean narrow = row.width() < width - 1;
        boolean wide = separator == ' '
                && row.width() > width
                && below.stream().filter(other -> other.width() > width).count() <= 2;
        return (narrow || wide) && Values.isText(first) && (setApart || wide || first.contains(" "));
    }

    /** Whether the first row only gives the numbers of rows and columns, as word2vec and node2vec write them. */
    static boolean countsTable(List<Row> rows, boolean complete) {
        long[] counts = counts(rows.get(0));
        int width = SampledRows.usualWidth(rows.subList(1, rows.size()));
        return counts.length == 2
                && width > 2
                && (counts[1] == width || counts[1] == width - 1)
                && (complete ? counts[0] == rows.size() - 1 : counts[0] >= rows.size() - 1);
    }

    /** Whether the first row only gives the number of nodes, that of edges, or both. */
    static boolean countsNetwork(List<Row> rows, boolean complete) {
        long[] counts = counts(rows.get(0));
        List<Row> body = rows.subList(1, rows.size());
        if (counts.length == 0 || body.size() < MIN_ROWS) {
            return false;
        }
        int width = SampledRows.usualWidth(body);
        Set<String> ids = Values.of(body, 0).distinct();
        ids.addAll(Values.of(body, 1).distinct());
        if (counts.length == 1) {
            return width > 1
                    && (complete ? counts[0] == body.size() || counts[0] == ids.size() : counts[0] > width - 2);
        }
        return complete
                ? countsEdges(rows.get(0), ids.size(), body.size())
                : counts.length != width
                        && counts[counts.length - 1] >= body.size()
                        && body.stream().allMatch(row -> row.width() == width);
    }

    /** Whether a row is "nodes edges" or "nodes nodes edges" for the rows after it, which may give each edge twice. */
    public static boolean countsEdges(Row row, long nodes, long rows) {
        long[] counts = counts(row);
        if (counts.length < 2 || counts.length > 3 || counts[0] != counts[counts.length - 2]) {
            return false;
        }
        long edges = counts[counts.length - 1];
        return (edges == rows || 2 * edges == rows) && counts[0] >= nodes && counts[0] <= 2 * nodes;
    }

    private static long[] counts(Row row) {
        return row.width() <= 3 && row.texts().stream().allMatch(cell -> cell.matches("\\d{1,12}"))
                ? row.texts().stream().mapToLong(Long::parseLong).toArray()
                : new long[0];
    }
}
