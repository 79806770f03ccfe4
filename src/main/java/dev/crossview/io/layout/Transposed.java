package dev.crossview.io.layout;

import dev.crossview.io.cell.Row;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.table.ColumnNames;
import dev.crossview.io.table.Columns;
import dev.crossview.io.table.HeadedRows;
import dev.crossview.io.table.SampledRows;
import dev.crossview.io.table.Table;
import dev.crossview.view.Limit;
import dev.crossview.view.Phrases;
import dev.crossview.view.ViewKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns a table that has a column for each node into one that has a row for each. It is held in memory meanwhile. */
final class Transposed {
    private Transposed() {}

    static SampledRows of(SampledRows sample, Reading reading) {
        sample.dropTitles();
        Table table = Table.belowHeader(sample, reading);
        Columns columns = table.columns();
        List<Row> rows = new ArrayList<>();
        for (Row row = table.next(); row != null; row = table.next()) {
            if (row.width() > columns.size()) {
                throw reading.error(
                        "RAGGED_ROW",
                        row.line(),
                        "The row has " + row.width() + " cells, and the header " + columns.size() + ".");
            }
            rows.add(row.copy());
            reading.require(Limit.COLUMNS, rows.size());
            reading.require(Limit.CELLS, (long) rows.size() * columns.size());
        }
        // The first column names the rows, unless it holds a node's values like the rest.
        String corner = columns.names().get(0);
        boolean named = corner.isEmpty()
                || corner.equals(Table.POSITIONS)
                || !table.values(0).numeric()
                || ColumnNames.isId(corner)
                || ColumnNames.isNodeKind(corner);
        Map<Boolean, List<Integer>> nodes = IntStream.range(named ? 1 : 0, columns.size())
                .filter(column -> !columns.names().get(column).isEmpty() || !table.hasHeader())
                .boxed()
                .collect(Collectors.partitioningBy(column -> reading.kind() != ViewKind.FEATURES
                        || !table.values(column).textual()));
        List<String> leftOut = nodes.getOrDefault(false, List.of()).stream()
                .map(columns::label)
                .toList();
        if (!leftOut.isEmpty()) {
            reading.warn(
                    "TEXT_COLUMNS",
                    "Columns without numbers were not taken for nodes: " + Phrases.some(leftOut, 20) + ".");
        }
        String last = rows.get(rows.size() - 1).text(0);
        if (NodeRows.isTotal(last)) {
            reading.warn(
                    "TOTAL_ROW",
                    "The last row, " + Phrases.quote(last)
                            + ", was read like the others. Choose the rows with --columns.");
        }
        boolean positional = !table.hasHeader() || corner.equals(Table.POSITIONS);
        Row header = Row.of(0, List.of(positional ? Table.POSITIONS : "id"));
        IntStream.range(0, rows.size())
                .forEach(row -> header.add(named ? rows.get(row).text(0) : "row " + (row + 1)));
        reading.note("transposed", "a node is a column");
        reading.placeRowsBy(column -> "column " + column);
        Stream<Row> turned = nodes.getOrDefault(true, List.of()).stream().map(column -> {
            Row row = Row.of(column + 1L, List.of(columns.label(column)));
            rows.forEach(original -> row.add(original.text(column)));
            return row;
        });
        return new SampledRows(new HeadedRows(header, turned.iterator(), table.separator()), reading);
    }
}
