package dev.crossview.io.layout;

import dev.crossview.io.cell.Numbers;
import dev.crossview.io.cell.Row;
import dev.crossview.io.cell.Values;
import dev.crossview.io.edges.Direction;
import dev.crossview.io.edges.EdgeColumns;
import dev.crossview.io.edges.EdgeRows;
import dev.crossview.io.edges.Layer;
import dev.crossview.io.edges.NetworkCollector;
import dev.crossview.io.reading.Condition;
import dev.crossview.io.reading.ReadFlags;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.table.ColumnNames;
import dev.crossview.io.table.Columns;
import dev.crossview.io.table.HeaderGuess;
import dev.crossview.io.table.RowFilter;
import dev.crossview.io.table.SampledRows;
import dev.crossview.io.table.Table;
import dev.crossview.io.table.Titles;
import dev.crossview.view.Network;
import dev.crossview.view.Phrases;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a table with one edge a row. */
final class EdgeList {
    private static final Pattern EDGE_NAME = Pattern.compile("(.{1,500}?) \\([^()]*\\) (.+)");

    private EdgeList() {}

    /** Any rows may be edges, unless they have nothing but measurements where the ends would be. */
    static double fit(Probe probe) {
        boolean measurements = probe.table()
                .filter(table -> table.columns().size() > 1 && table.firstRows().size() > 4)
                .filter(table -> IntStream.range(0, Math.min(8, table.columns().size()))
                        .allMatch(column -> table.values(column).fractions()))
                .filter(table -> table.values(0).overlap(table.values(1)) < 0.25
                        && ColumnNames.endpoints(table.columns().names()).isEmpty())
                .isPresent();
        return measurements ? 0 : 1;
    }

    static List<Layer> read(SampledRows sample, Reading reading) {
        sample.dropTitles();
        if (AttributeLists.matches(sample.rows())) {
            return AttributeLists.read(sample, reading);
        }
        Table table = withEnds(Table.below(sample, reading), reading);
        NetworkCollector edges = new NetworkCollector(reading);
        EdgeRoles roles = new EdgeRoles(table, reading);
        EdgeColumns layout = roles.find(edges.hints());
        if (sample.comments().stream().anyMatch(line -> line.matches("(?i)(% ?asym|# ?directed)\\b.*"))) {
            edges.hints().directed = true;
        }
        note(layout, reading);
        boolean valuesUnused = !edges.rule().needsValues();
        Numbers numbers = table.numbersIn(
                IntStream.concat(
                        IntStream.of(layout.weight()).filter(column -> column != EdgeColumns.NONE),
                        RowFilter.numericColumns(layout.columns(), reading)),
                !valuesUnused || reading.conditions().stream().anyMatch(Condition::numeric));
        long rows = readRows(table, layout, roles.direction(), new EdgeRows(layout, numbers, edges, reading), reading);
        if (edges.zeroWeights() > 0
                && !reading.has(ReadFlags.WEIGHT)
                && !ColumnNames.isWeight(layout.columns().label(layout.weight()))
                && !ColumnNames.isDistance(layout.columns().label(layout.weight()))) {
            reading.warn(
                    "WEIGHT_GUESSED",
                    Phrases.count(edges.zeroWeights(), "row") + " gave no edge for a 0 in "
                            + layout.columns().describe(layout.weight())
                            + ". If that is not a weight, give --weight none; if it is a distance, --distances.");
        }
        List<Layer> layers = edges.finish();
        warnOfFirstRow(table, layout, layers.get(0).network(), rows, reading);
        warnOfTwoModes(table, layout, reading);
        return layers;
    }

    private static void note(EdgeColumns layout, Reading reading) {
        Columns columns = layout.columns();
        reading.note("format", "edge list");
        reading.note("endpoints", columns.describe(layout.source()) + " and " + columns.describe(layout.target()));
        reading.note("weight", layout.weight() == EdgeColumns.NONE ? "none" : columns.describe(layout.weight()));
        if (layout.layer() != EdgeColumns.NONE) {
            reading.note("layer", columns.describe(layout.layer()));
        }
    }

    /** Gives how many rows there were. */
    private static long readRows(Table table, EdgeColumns layout, int direction, EdgeRows rows, Reading reading) {
        LongSummaryStatistics longRows = new LongSummaryStatistics();
        // A long row may have a split id. Under a header and between tabs it is only ragged.
        boolean suspect = table.separator() != '\t' || !table.hasHeader();
        int width = table.hasHeader() ? layout.columns().size() : narrowest(table, layout.columns());
        long count = 0;
        for (Row row = table.next(); row != null; row = table.next()) {
            count++;
            rows.add(
                    row,
                    direction == EdgeColumns.NONE
                            ? Direction.UNSTATED
                            : Direction.of(row.text(direction), Direction.UNSTATED));
            if (suspect && row.width() > width && !isAnnotation(row, width)) {
                longRows.accept(row.line());
            }
        }
        rows.finish();
        if (longRows.getCount() > 0) {
            reading.warn(
                    "RAGGED_ROWS",
                    Phrases.count(longRows.getCount(), "row") + " had more than " + width + " cells, first on "
                            + reading.place(longRows.getMin())
                            + ". A row is one edge, and an id with the separator in it needs"
                            + " quotes. If the rows list neighbours, give --format adjacency-list.");
        }
        return count;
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

    /** Some things that are no edge show only once all rows are read. */
    private static void warnOfFirstRow(Table table, EdgeColumns layout, Network network, long rows, Reading reading) {
        Row first = table.firstRows().get(0);
        List<String> ends = List.of(first.text(layout.source()), first.text(layout.target()));
        String taken = "Line " + first.line() + " (" + Phrases.some(ends, 2) + ") was taken for an edge, but could ";
        boolean apart = ends.stream().allMatch(id -> {
            int node = network.nodes().indexOf(id);
            return node >= 0 && network.degree(node) == 1 && Values.isText(id) && !HeaderGuess.hasDigit(id);
        });
        boolean doubtful = ColumnNames.endpoints(ends).isPresent() || (apart && network.edgeCount() > 1);
        if (table.headerOpen() && doubtful && layout.weight() == EdgeColumns.NONE) {
            reading.warn("HEADER_GUESSED", taken + "be a header. Settle it with --header or --no-header.");
        } else if (table.headerOpen()
                && !table.complete()
                && Titles.countsEdges(first, network.nodes().size() - 2, rows - 1)) {
            reading.warn(
                    "HEADER_GUESSED",
                    taken + "give the numbers of nodes and edges. Settle it with --skip " + first.line()
                            + " or --no-header.");
        }
    }

    private static void warnOfTwoModes(Table table, EdgeColumns layout, Reading reading) {
        String left = layout.columns().label(layout.source());
        String right = layout.columns().label(layout.target());
        if (ColumnNames.areTwoModes(left, right)
                && table.values(layout.source()).overlap(table.values(layout.target())) > 0) {
            reading.warn(
                    "TWO_MODE",
                    Phrases.some(List.of(left, right), 2)
                            + " look like two kinds of node, but an id that is in both columns was"
                            + " read as one node. If the data is two-mode, give each kind a prefix of its own.");
        }
    }

    /**
     * Cytoscape's edge table has both ends in one cell, as {@code a (relation) b}. Adds the columns source and target to
     * a table that has such a column and no ends of its own.
     */
    private static Table withEnds(Table table, Reading reading) {
        Columns columns = table.columns();
        if (reading.has(ReadFlags.COLUMNS)
                || ColumnNames.endpoints(columns.names()).isPresent()) {
            return table;
        }
        OptionalInt packed = IntStream.range(0, columns.size())
                .filter(column -> columns.name(column).matches("(?i)(shared )?name"))
                .filter(column -> table.values(column).cells().stream().allMatch(EDGE_NAME.asMatchPredicate()))
                .findFirst();
        if (packed.isEmpty()) {
            return table;
        }
        int column = packed.getAsInt();
        reading.note("edge names", "split from " + columns.describe(column));
        return table.extended(List.of("source", "target"), row -> {
            Matcher name = EDGE_NAME.matcher(row.text(column));
            if (!name.matches()) {
                throw reading.error(
                        "BAD_SYNTAX",
                        row.line(),
                        Phrases.quote(row.text(column)) + " is not of the form 'a (relation) b'.");
            }
            return List.of(name.group(1), name.group(2));
        });
    }
}
