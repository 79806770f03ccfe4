package dev.crossview.io;

import dev.crossview.view.Network;
import dev.crossview.view.Phrases;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;

/** Reads a table with one edge a row. */
final class EdgeList {
    private EdgeList() {}

    static Network read(Table table, Reading reading) {
        EdgeLayout layout = EdgeLayout.of(table, reading);
        Columns columns = layout.columns();
        reading.note("format", "edge list");
        reading.note("endpoints", columns.describe(layout.source()) + " and " + columns.describe(layout.target()));
        reading.note("weight", layout.weight() == EdgeLayout.NONE ? "none" : columns.describe(layout.weight()));
        if (layout.layer() != EdgeLayout.NONE) {
            reading.note("layer", columns.describe(layout.layer()));
        }
        Numbers numbers = table.numbersIn(IntStream.concat(
                IntStream.of(layout.weight()).filter(column -> column != EdgeLayout.NONE),
                RowFilter.numericColumns(columns, reading)));
        EdgeCollector edges = new EdgeCollector(reading);
        EdgeRows rows = new EdgeRows(layout, numbers, edges, reading);
        LongSummaryStatistics longRows = new LongSummaryStatistics();
        // A long row may have a split id, or list further neighbours. Under a header and between tabs it is only
        // ragged.
        boolean suspect = table.separator() != '\t' || !table.hasHeader();
        int width = table.hasHeader() ? columns.size() : narrowest(table, columns);
        for (Row row = table.next(); row != null; row = table.next()) {
            rows.add(row);
            if (suspect && row.width() > width && !isAnnotation(row, width)) {
                longRows.accept(row.line());
            }
        }
        rows.finish();
        Network network = edges.finish();
        if (longRows.getCount() > 0) {
            reading.warn(
                    "RAGGED_ROWS",
                    Phrases.count(longRows.getCount(), "row") + " had more than " + width + " cells, first on line "
                            + longRows.getMin()
                            + ". A row is one edge, and an id with the separator in it needs quotes.");
        }
        if (edges.zeroWeights() > 0
                && !reading.options().has(ReadFlags.WEIGHT)
                && !ColumnNames.isWeight(columns.label(layout.weight()))) {
            reading.warn(
                    "WEIGHT_GUESSED",
                    Phrases.count(edges.zeroWeights(), "row") + " gave no edge for a 0 in "
                            + columns.describe(layout.weight()) + ". If that is not a weight, give --weight none.");
        }
        warnIfFirstRowMayBeHeader(table, layout, network, reading);
        return network;
    }

    /** The width that rows of a file without a header should have. If it varies, the narrowest are believed. */
    private static int narrowest(Table table, Columns columns) {
        int least = table.firstRows().stream().mapToInt(Row::size).min().orElseThrow();
        return Math.max(2, Math.min(least, columns.size()));
    }

    /** Whether a row's extra cells are a weight that other rows lack, a comment or NetworkX's attributes. */
    private static boolean isAnnotation(Row row, int width) {
        boolean weight = row.width() == 3 && row.text(2).matches("-?\\d*\\.\\d+");
        return weight || row.text(width).startsWith("#") || row.text(2).startsWith("{");
    }

    private static void warnIfFirstRowMayBeHeader(Table table, EdgeLayout layout, Network network, Reading reading) {
        Row first = table.firstRows().get(0);
        List<String> ends = List.of(first.text(layout.source()), first.text(layout.target()));
        boolean apart = ends.stream().allMatch(id -> {
            int node = network.nodes().indexOf(id);
            return node >= 0 && network.degree(node) == 1 && Values.isText(id) && !HeaderGuess.hasDigit(id);
        });
        boolean doubtful = ColumnNames.endpoints(ends).isPresent() || (apart && network.edgeCount() > 1);
        if (table.headerOpen() && doubtful && layout.weight() == EdgeLayout.NONE) {
            reading.warn(
                    "HEADER_GUESSED",
                    "Line " + first.line() + " (" + Phrases.some(ends, 2)
                            + ") was taken for an edge, but could be"
                            + " a header. Settle it with --header or --no-header.");
        }
    }
}
