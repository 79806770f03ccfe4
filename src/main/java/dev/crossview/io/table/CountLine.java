package dev.crossview.io.table;

import dev.crossview.io.cell.Row;
import dev.crossview.io.cell.Values;
import java.util.List;
import java.util.Set;

/** Recognises a first line that only gives the size of what follows. */
public final class CountLine {
    private static final int MIN_ROWS = 5;

    private CountLine() {}

    /** The numbers of rows and columns, as word2vec and node2vec write them. */
    static boolean ofTable(List<Row> rows, boolean complete) {
        long[] counts = counts(rows.get(0));
        int width = SampledRows.usualWidth(rows.subList(1, rows.size()));
        return counts.length == 2
                && width > 2
                && (counts[1] == width || counts[1] == width - 1)
                && (complete ? counts[0] == rows.size() - 1 : counts[0] >= rows.size() - 1);
    }

    /** The number of nodes, that of edges, or both. */
    static boolean ofNetwork(List<Row> rows, boolean complete) {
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
                ? ofEdges(rows.get(0), ids.size(), body.size())
                : counts.length != width
                        && counts[counts.length - 1] >= body.size()
                        && body.stream().allMatch(row -> row.width() == width);
    }

    /** Whether a row is "nodes edges" or "nodes nodes edges" for the rows after it, which may give each edge twice. */
    public static boolean ofEdges(Row row, long nodes, long rows) {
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
