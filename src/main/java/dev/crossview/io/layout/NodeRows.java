package dev.crossview.io.layout;

import dev.crossview.io.cell.Numbers;
import dev.crossview.io.cell.Row;
import dev.crossview.io.edges.EdgeColumns;
import dev.crossview.io.reading.ReadFlags;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.reading.Renaming;
import dev.crossview.io.table.ColumnNames;
import dev.crossview.io.table.Columns;
import dev.crossview.io.table.RowFilter;
import dev.crossview.io.table.Table;
import dev.crossview.view.Cleaning;
import dev.crossview.view.InputException;
import dev.crossview.view.Limit;
import dev.crossview.view.NodeIds;
import dev.crossview.view.Phrases;
import dev.crossview.view.ViewKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows of a table that has one for each node: which are wanted, whose they are, and their order by id. */
final class NodeRows {
    private final Table table;
    private final Reading reading;
    private final int idColumn;
    private final int[] valueColumns;
    private final int[] blankColumns;
    private final Numbers numbers;
    private final RowFilter filter;
    private final Renaming renaming;
    private final long maxNodes = Limit.NODES.value();
    private final List<String> ids = new ArrayList<>();
    private final BitSet incomplete = new BitSet();
    private long[] lines = new long[64];

    /** The nodes, and for each the row that it was read from, counted from 0. */
    record Order(NodeIds nodes, int[] rows) {}

    NodeRows(Table table, Reading reading) {
        this(table, IdColumn.of(table, reading), reading);
    }

    NodeRows(Table table, int idColumn, Reading reading) {
        this.table = table;
        this.reading = reading;
        this.idColumn = idColumn;
        this.renaming = new Renaming(reading);
        Columns columns = table.columns();
        Set<Integer> selectors = columns.selectors(reading);
        // A separator at the end of each line makes a column with neither a name nor a value.
        this.blankColumns = IntStream.range(0, reading.has(ReadFlags.COLUMNS) ? 0 : columns.size())
                .filter(column -> columns.name(column).isEmpty()
                        && table.firstRows().stream().allMatch(row -> row.isEmpty(column)))
                .toArray();
        this.valueColumns = reading.has(ReadFlags.COLUMNS)
                ? Arrays.stream(columns.chosen(reading))
                        .filter(column -> column != idColumn)
                        .toArray()
                : IntStream.range(0, columns.size())
                        .filter(column -> column != idColumn
                                && !selectors.contains(column)
                                && !IdColumn.isRowNumbers(table, column)
                                && !ColumnNames.isBookkeeping(columns.names(), column)
                                && Arrays.binarySearch(blankColumns, column) < 0)
                        .toArray();
        this.numbers = table.numbersIn(
                IntStream.concat(Arrays.stream(valueColumns), RowFilter.numericColumns(columns, reading)),
                reading.kind() == ViewKind.FEATURES);
        this.filter = new RowFilter(columns, numbers, EdgeColumns.NONE, reading);
        reading.note(
                "ids", idColumn == IdColumn.NONE ? "none, so the positions of the rows" : columns.describe(idColumn));
    }

    /** The columns that were asked for, or else all that have no other role. */
    int[] valueColumns() {
        return valueColumns;
    }

    Numbers numbers() {
        return numbers;
    }

    /** The next row that meets the conditions, or null. */
    @Nullable
    Row next() {
        Row row = table.next();
        while (row != null && !filter.accepts(row)) {
            row = table.next();
        }
        if (row != null) {
            register(row);
        }
        return row;
    }

    private void register(Row row) {
        int width = table.columns().size();
        if (row.width() > width && !row.text(width).startsWith("#")) {
            throw reading.error(
                    "RAGGED_ROW",
                    row.line(),
                    "The row has " + row.width() + " cells, and the table " + Phrases.count(width, "column")
                            + ". A cell with the separator in it needs quotes.");
        }
        for (int column : blankColumns) {
            if (!row.isEmpty(column)) {
                throw reading.error(
                        "RAGGED_ROW",
                        row.line(),
                        "Column " + (column + 1) + " has a value here, but no name and no value in the first rows. Say"
                                + " which columns to use with --columns.");
            }
        }
        if (idColumn != IdColumn.NONE) {
            table.columns().requireId(row, idColumn, reading);
        }
        if (ids.size() == maxNodes) {
            throw reading.exceeded(Limit.NODES);
        }
        if (ids.size() == lines.length) {
            lines = Arrays.copyOf(lines, 2 * lines.length);
        }
        lines[ids.size()] = row.line();
        ids.add(renaming.apply(idColumn == IdColumn.NONE ? Integer.toString(ids.size() + 1) : row.text(idColumn)));
    }

    /** How many rows {@link #next} has given. */
    int count() {
        return ids.size();
    }

    String id(int row) {
        return ids.get(row);
    }

    /** An error about one cell. What is wrong with it follows "has". */
    InputException error(String code, int row, int column, String problem) {
        return reading.error(
                code,
                lines[row],
                "Node " + Phrases.quote(id(row)) + " in " + table.columns().describe(column) + " has " + problem);
    }

    InputException error(String code, int row, String message) {
        return reading.error(code, lines[row], message);
    }

    /** Drops a row for a missing value if the options allow that, and refuses the table otherwise. */
    void missing(int row, int column) {
        if (!reading.has(ReadFlags.DROP_INCOMPLETE)) {
            throw error(
                    "MISSING_VALUE",
                    row,
                    column,
                    "no value. Fill it in, or leave such rows out with --drop-incomplete.");
        }
        if (idColumn == IdColumn.NONE) {
            throw error("MISSING_VALUE", row, column, "no value, and rows that have no ids cannot be dropped.");
        }
        incomplete.set(row);
    }

    boolean isDropped(int row) {
        return incomplete.get(row);
    }

    Order finish() {
        long filtered = filter.finish();
        String last = id(count() - 1);
        if (isTotal(last)) {
            reading.warn(
                    "TOTAL_ROW",
                    "The last row, " + Phrases.quote(last) + ", was read as a node. Leave it out with --where "
                            + Phrases.quote(table.columns().label(idColumn) + "!=" + last) + ".");
        }
        reading.cleaned(new Cleaning(0, 0, 0, 0, 0, filtered, incomplete.cardinality()));
        int[] rows = IntStream.range(0, count())
                .filter(row -> !incomplete.get(row))
                .boxed()
                .sorted(Comparator.comparing(ids::get))
                .mapToInt(Integer::intValue)
                .toArray();
        if (rows.length == 0) {
            throw reading.error(
                    "MISSING_VALUE", "Every row has a missing value. Choose fuller columns with --columns.");
        }
        for (int i = 1; i < rows.length; i++) {
            if (id(rows[i]).equals(id(rows[i - 1]))) {
                throw error(
                        "DUPLICATE_ID",
                        rows[i],
                        "The id " + Phrases.quote(id(rows[i])) + " is also on " + reading.place(lines[rows[i - 1]])
                                + ". If " + table.columns().describe(idColumn)
                                + " does not hold the ids, give --id-column.");
            }
        }
        return new Order(
                idColumn == IdColumn.NONE && !renaming.changesIds()
                        ? NodeIds.positions(rows.length)
                        : NodeIds.of(Arrays.stream(rows).mapToObj(ids::get).toList()),
                rows);
    }

    static boolean isTotal(String name) {
        return name.matches("(?i)(grand )?totals?|sum|mean|average");
    }
}
