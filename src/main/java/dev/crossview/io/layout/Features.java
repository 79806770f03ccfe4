package dev.crossview.io.layout;

import dev.crossview.io.reading.ReadFlags;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.table.Table;
import dev.crossview.view.FeatureTable;
import dev.crossview.view.Phrases;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Reads a table of measurements. */
final class Features {
    private Features() {}

    static FeatureTable read(Table table, Reading reading) {
        reading.note("format", "feature table");
        NodeRows rows = new NodeRows(table, reading);
        int[] columns = rows.valueColumns();
        NumericColumns cells = new NumericColumns(rows, columns, reading);
        boolean chosen = reading.has(ReadFlags.COLUMNS);
        // A column that was asked for by name is never left out; its first text is reported instead.
        boolean strict = chosen && reading.chosenColumns().size() >= columns.length;
        int[] kept = IntStream.range(0, columns.length)
                .filter(i -> strict || cells.isNumeric(i))
                .toArray();
        cells.check(kept);
        NodeRows.Order order = rows.finish();
        List<String> leftOut = IntStream.range(0, columns.length)
                .filter(i -> !strict && !cells.isNumeric(i))
                .mapToObj(i -> table.columns().label(columns[i]))
                .toList();
        if (kept.length == 0) {
            throw reading.error(
                    "NO_NUMERIC_COLUMNS",
                    "No column but the ids holds numbers"
                            + (leftOut.isEmpty()
                                    ? ". Is the --separator right?"
                                    : ": " + Phrases.some(leftOut, 6)
                                            + " held text or nothing. Give categories with --memberships."));
        }
        if (!leftOut.isEmpty()) {
            reading.warn(
                    "TEXT_COLUMNS",
                    Phrases.count(leftOut.size(), "column") + " without numbers "
                            + (leftOut.size() == 1 ? "was" : "were") + " left out: " + Phrases.some(leftOut, 20) + ".");
        }
        cells.preview(kept, reading);
        List<String> names =
                table.columns().labels(Arrays.stream(kept).map(i -> columns[i]).toArray());
        return FeatureTable.ofRows(order.nodes(), names, cells.values(order.rows(), kept));
    }

    /** Reads the ids alone, as a table with no columns. */
    static FeatureTable readIds(Table table, Reading reading) {
        NodeRows rows = table.columns().size() == 1 ? new NodeRows(table, 0, reading) : new NodeRows(table, reading);
        NumericColumns none = new NumericColumns(rows, new int[0], reading);
        NodeRows.Order order = rows.finish();
        if (order.nodes().positional()) {
            throw reading.error("UNKNOWN_COLUMN", "No column looks like ids. Name it with --id-column.");
        }
        return FeatureTable.ofRows(order.nodes(), List.of(), none.values(order.rows(), new int[0]));
    }
}
