package dev.crossview.io.layout;

import dev.crossview.io.cell.Row;
import dev.crossview.io.cell.RowSource;
import dev.crossview.io.cell.Values;
import dev.crossview.io.reading.Candidates;
import dev.crossview.io.reading.ReadFlags;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.table.ColumnNames;
import dev.crossview.io.table.Columns;
import dev.crossview.io.table.HeadedRows;
import dev.crossview.io.table.HeaderGuess;
import dev.crossview.io.table.SampledRows;
import dev.crossview.io.table.Table;
import dev.crossview.view.Limit;
import dev.crossview.view.Phrases;
import dev.crossview.view.View;
import dev.crossview.view.ViewKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The ways in which rows can hold a value or a label for each node. */
public final class NodeTables {
    /** No table of labels or probabilities has this many columns in which nothing repeats. */
    private static final int WIDE = 6;

    private NodeTables() {}

    public static View view(SampledRows sample, Reading reading) {
        if (reading.kind() == ViewKind.FEATURES) {
            return Features.read(table(sample, reading), reading);
        }
        boolean open = Stream.of(ReadFlags.COLUMNS, ReadFlags.ID_COLUMN, ReadFlags.HEADER, ReadFlags.TRANSPOSE)
                        .noneMatch(reading::has)
                && !sample.startsWithHeader();
        return new Candidates<Supplier<View>>("The rows were read as", "FORMAT_GUESSED")
                .add(() -> Memberships.read(table(sample, reading), reading), 0.5, "a row for each node", "--id-column")
                .add(
                        () -> Memberships.read(Table.of(ofCommunityLists(sample, reading), reading), reading),
                        open ? fitCommunityLists(sample.rows()) : 0,
                        "a row for each community",
                        "")
                .add(() -> refuseTree(reading), open && isTree(sample.rows()) ? 1 : 0, "Infomap's tree", "")
                .choose(reading)
                .get();
    }

    public static View strata(SampledRows sample, Reading reading) {
        return Memberships.readLabels(table(sample, reading), reading);
    }

    public static View ids(SampledRows sample, Reading reading) {
        return Features.readIds(table(sample, reading), reading);
    }

    /**
     * The name for each number of a layer or node, as in muxViz's {@code _layers.txt} and {@code _nodes.txt}. A file of one
     * column names the positions from 1.
     */
    public static Map<String, String> names(SampledRows sample, Reading reading) {
        Table table = Table.below(sample, reading);
        Columns columns = table.columns();
        int named = IntStream.range(1, columns.size())
                .filter(column -> columns.name(column).matches("(?i).*(label|name)"))
                .findFirst()
                .orElse(Math.min(1, columns.size() - 1));
        // Nothing quotes the spaces in a name, so one that comes last takes the rest of its line.
        boolean toEnd = table.separator() == ' ' && (named == columns.size() - 1 || !table.hasHeader());
        Map<String, String> names = new HashMap<>();
        Set<String> used = new HashSet<>();
        for (Row row = table.next(); row != null; row = table.next()) {
            columns.requireId(row, 0, reading);
            columns.requireId(row, named, reading);
            String key = named == 0 ? Integer.toString(names.size() + 1) : row.text(0);
            String name = toEnd ? String.join(" ", row.texts().subList(named, row.width())) : row.text(named);
            if (names.put(key, name) != null || !used.add(name)) {
                throw reading.error(
                        "DUPLICATE_ID",
                        row.line(),
                        Phrases.some(List.of(key, name), 2) + " repeats a number or a name. The names were sought in "
                                + columns.describe(named) + ".");
            }
            reading.require(Limit.NODES, names.size());
        }
        return names;
    }

    private static Table table(SampledRows sample, Reading reading) {
        return Table.of(reading.has(ReadFlags.TRANSPOSE) ? transposed(sample, reading) : sample, reading);
    }

    /** A path through the modules, such as 1:2:7, and then a flow. */
    private static boolean isTree(List<Row> rows) {
        return rows.get(0).text(0).matches("\\d+(:\\d+){1,50}")
                && rows.get(0).width() >= 3
                && Values.of(rows.subList(0, 1), 1).fractions();
    }

    private static View refuseTree(Reading reading) {
        throw reading.unsupported("Infomap's tree", "Run Infomap with --clu, and give the .clu file.");
    }

    /** Communities may each have a line, which lists their nodes, as MCL and SNAP write them. */
    private static double fitCommunityLists(List<Row> rows) {
        Values cells =
                new Values(rows.stream().flatMap(row -> row.texts().stream()).toList());
        IntSummaryStatistics widths = rows.stream().mapToInt(Row::width).summaryStatistics();
        boolean shaped = widths.getMax() >= WIDE
                || rows.stream().mapToInt(Row::width).distinct().count() > 2;
        boolean oneKind = cells.integers() || cells.cells().stream().allMatch(Values::isText);
        return rows.size() > 1
                        && shaped
                        && oneKind
                        && !HeaderGuess.isPlain(rows.get(0), rows.subList(1, rows.size()))
                        && cells.distinct().size() >= 0.8 * cells.cells().size()
                ? 1
                : 0;
    }

    /** A row for each node, with its community's place in the file as its label. */
    private static SampledRows ofCommunityLists(SampledRows lists, Reading reading) {
        reading.note("layout", "each line lists one community");
        Map<String, Row> rows = new LinkedHashMap<>();
        int community = 0;
        for (Row list = lists.next(); list != null; list = lists.next()) {
            String label = Integer.toString(++community);
            for (String id : list.texts()) {
                Row earlier = rows.put(id, Row.of(list.line(), List.of(id, label)));
                if (earlier != null) {
                    throw reading.error(
                            "DUPLICATE_ID",
                            list.line(),
                            "Each line seems to list one community, but " + Phrases.quote(id) + " is also on "
                                    + reading.place(earlier.line())
                                    + ". Give overlapping communities as a column of probabilities for each.");
                }
            }
            reading.require(Limit.NODES, rows.size());
        }
        return new SampledRows(
                new HeadedRows(
                        Row.of(0, List.of("id", "community")), rows.values().iterator(), RowSource.TYPED),
                reading);
    }

    /** Turns a table that has a column for each node into one that has a row for each. It is held in memory meanwhile. */
    private static SampledRows transposed(SampledRows sample, Reading reading) {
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
        String corner = columns.name(0);
        boolean named = corner.isEmpty()
                || corner.equals(Table.POSITIONS)
                || !table.values(0).numeric()
                || ColumnNames.isId(corner)
                || ColumnNames.isNodeKind(corner);
        Map<Boolean, List<Integer>> nodes = IntStream.range(named ? 1 : 0, columns.size())
                .filter(column -> !columns.name(column).isEmpty() || !table.hasHeader())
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
