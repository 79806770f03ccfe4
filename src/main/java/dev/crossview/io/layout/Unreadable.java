package dev.crossview.io.layout;

import dev.crossview.io.cell.Row;
import dev.crossview.io.cell.Values;
import dev.crossview.io.edges.Layer;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.table.ColumnNames;
import dev.crossview.io.table.SampledRows;
import dev.crossview.io.table.Table;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Layouts that would pass for an edge list or a matrix, and are recognised so that they can be refused by name. */
@SuppressWarnings("DoNotCallSuggester") // A refusal stands where a reader would.
final class Unreadable {
    private Unreadable() {}

    /** A first line with the numbers of nodes and edges, and then each node's neighbours with no id before them. */
    static double fitMetis(Probe probe) {
        Values counts = new Values(probe.rows().get(0).texts());
        List<Row> body = probe.rows().subList(1, probe.rows().size());
        Values cells =
                new Values(body.stream().flatMap(row -> row.texts().stream()).toList());
        if (counts.cells().size() < 2
                || counts.cells().size() > 4
                || counts.cells().contains("")
                || !counts.integers()
                || body.size() < 3
                || !cells.integers()) {
            return 0;
        }
        long nodes = Long.parseLong(counts.cells().get(0));
        long edges = Long.parseLong(counts.cells().get(1));
        boolean ragged = body.stream().mapToInt(Row::width).distinct().count() > 2;
        if (!probe.complete()) {
            return ragged
                            && nodes > body.size()
                            && edges >= nodes / 2
                            && !Values.of(body, 0).nearlyDistinct()
                    ? 1
                    : 0;
        }
        boolean sized = LongStream.of(2 * edges, 4 * edges, 2 * edges + nodes, 4 * edges + nodes)
                .anyMatch(size -> size == cells.cells().size());
        return sized && nodes >= body.size() && (ragged || (nodes == body.size() && edges != nodes)) ? 1 : 0;
    }

    static List<Layer> refuseMetis(SampledRows sample, Reading reading) {
        throw reading.unsupported(
                "a METIS graph",
                "Drop its first line and put each node's number at the start of its line, which makes an adjacency list.");
    }

    /** The number of nodes alone, and then for each its name and a row of a square or a triangle. */
    static double fitPhylip(Probe probe) {
        List<Row> rows = probe.rows();
        if (rows.size() < 4 || rows.get(0).width() != 1 || !rows.get(0).text(0).matches("\\d{1,9}")) {
            return 0;
        }
        int nodes = Integer.parseInt(rows.get(0).text(0));
        List<Row> body = rows.subList(1, rows.size());
        boolean square = body.stream().allMatch(row -> row.width() == nodes + 1);
        boolean triangle = IntStream.range(1, body.size())
                .allMatch(i -> Math.abs(body.get(i).width() - body.get(i - 1).width()) == 1);
        return (square || triangle)
                        && (!probe.complete() || body.size() == nodes)
                        && Values.of(body, 1).fractions()
                ? 1
                : 0;
    }

    static List<Layer> refusePhylip(SampledRows sample, Reading reading) {
        throw reading.unsupported(
                "a PHYLIP distance matrix",
                "Save it as a square CSV with the names on both sides, and give --weighted --distances.");
    }

    /** Every cell is a row number, no row repeats one, and each column ranges over all of them. */
    static double fitNeighbourTable(Probe probe) {
        Table table =
                probe.table().filter(rows -> rows.firstRows().size() >= 10).orElse(null);
        if (table == null || ColumnNames.endpoints(table.columns().names()).isPresent()) {
            return 0;
        }
        int rows = table.firstRows().size();
        boolean named = table.values(0).textual() && table.values(0).nearlyDistinct();
        int from = named
                        || (table.hasHeader()
                                && ColumnNames.isIndex(table.columns().name(0)))
                ? 1
                : 0;
        int size = table.columns().size();
        // A first column that counts the rows off makes an adjacency list, unless there are names that it misses.
        if (size - from < 3 || 2 * size > rows || (from == 0 && table.values(0).rising())) {
            return 0;
        }
        boolean positions = IntStream.range(from, Math.min(size, from + 20))
                .mapToObj(table::values)
                .allMatch(values -> values.integers()
                        && !values.cells().contains("")
                        && values.range().getMin() >= 0
                        && (table.complete() ? values.range().getMax() <= rows : size - from >= 5)
                        && values.range().getMax() >= 0.7 * rows
                        && 3 * values.distinct().size() >= rows);
        return positions
                        && table.firstRows().stream()
                                .allMatch(row -> row.texts().stream()
                                                .skip(from)
                                                .distinct()
                                                .count()
                                        == size - from)
                ? 1
                : 0;
    }

    static List<Layer> refuseNeighbourTable(SampledRows sample, Reading reading) {
        throw reading.unsupported(
                "a table of nearest neighbours by row number",
                "Write each neighbour's id in place of its number, after the row's own id; or if the rows are edges, give --format edges.");
    }

    /** KONECT says so in its first line. A table does by having one kind of name on top and another on the left. */
    static double fitTwoMode(Probe probe) {
        if (isKonectBipartite(probe.untitled())) {
            return 1;
        }
        return probe.table()
                        .filter(table -> table.hasHeader()
                                && table.columns().size() > 3
                                && table.firstRows().size() > 3)
                        .filter(table ->
                                table.values(0).textual() && table.values(0).nearlyDistinct())
                        .filter(table -> table.complete()
                                && table.firstRows().size() != table.columns().size() - 1)
                        .filter(table -> table.values(0)
                                        .shareIn(Set.copyOf(table.columns().names()))
                                == 0)
                        .filter(table -> IntStream.range(
                                        1, Math.min(12, table.columns().size()))
                                .allMatch(column -> table.values(column).shareIn(Set.of("0", "1", "")) == 1))
                        .isPresent()
                ? 1
                : 0;
    }

    private static boolean isKonectBipartite(SampledRows sample) {
        return sample.comments().stream().anyMatch(line -> line.matches("% ?bip\\b.*"));
    }

    static List<Layer> refuseTwoMode(SampledRows sample, Reading reading) {
        if (isKonectBipartite(sample)) {
            throw reading.error(
                    "TWO_MODE",
                    "The file says that it is two-mode (bip), so 1 on the left is not 1 on the right. Give each side's ids a prefix"
                            + " of their own and drop that line, or project it on one side.");
        }
        Table table = Table.of(sample, reading);
        throw reading.error(
                "NOT_SQUARE",
                "This is a two-mode table of " + table.firstRows().size() + " by "
                        + (table.columns().size() - 1)
                        + ", whose rows and columns are different things. --features reads it. If this is a list of edges, give --format edges.");
    }
}
