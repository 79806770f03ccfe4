package dev.crossview.io.layout;

import dev.crossview.io.cell.Numbers;
import dev.crossview.io.cell.Row;
import dev.crossview.io.cell.Values;
import dev.crossview.io.edges.Direction;
import dev.crossview.io.edges.EdgeCollector;
import dev.crossview.io.edges.EdgeColumns;
import dev.crossview.io.edges.Layer;
import dev.crossview.io.edges.NetworkCollector;
import dev.crossview.io.reading.ReadFlags;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.table.HeaderGuess;
import dev.crossview.io.table.RowFilter;
import dev.crossview.io.table.SampledRows;
import dev.crossview.io.table.Table;
import dev.crossview.view.Phrases;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Reads a table with a row for each respondent, who names others in numbered columns or as a list in one cell. */
final class Nominations {
    private Nominations() {}

    static double fit(Probe probe) {
        return probe.table().flatMap(Nominees::find).isPresent() ? 1 : 0;
    }

    static List<Layer> read(SampledRows sample, Reading reading) {
        Table table = Table.of(sample, reading);
        reading.refuseOptions("a table of nominations", ReadFlags.WEIGHT);
        Nominees shape = shapeOf(table, reading);
        reading.note("format", "nominations");
        reading.note("ids", table.columns().describe(shape.owner()));
        reading.note("nominees", Phrases.some(table.columns().labels(shape.named()), 6));
        NetworkCollector collector = new NetworkCollector(reading);
        EdgeCollector edges = collector.whole();
        collector.hints().plainlyDirected();
        RowFilter filter = new RowFilter(table.columns(), Numbers.POINT, EdgeColumns.NONE, reading);
        for (int left = table.headerOpen() ? headings(table, shape) : 0; left > 0; left--) {
            reading.note(
                    "header", reading.place(Objects.requireNonNull(table.next()).line()));
        }
        Set<String> owners = new HashSet<>();
        Set<String> codes = new TreeSet<>();
        for (Row row = table.next(); row != null; row = table.next()) {
            if (filter.accepts(row)) {
                table.columns().requireId(row, shape.owner(), reading);
                String owner = row.text(shape.owner());
                collector.declare(owner);
                owners.add(owner);
                for (int column : shape.named()) {
                    for (String name : shape.names(row.text(column))) {
                        edges.add(Row.of(row.line(), List.of(owner, name)), 0, 1, Double.NaN, Direction.UNSTATED);
                        codes.addAll(Nominees.NOBODY.matcher(name).matches() ? List.of(name) : List.of());
                    }
                }
            }
        }
        collector.countFiltered(filter.finish());
        codes.removeAll(owners);
        if (!codes.isEmpty()) {
            reading.warn(
                    "PLACEHOLDER_ID",
                    Phrases.some(codes, 4)
                            + " has no row, and was read as a node. If it stands for nobody, leave its cells empty.");
        }
        return collector.finish();
    }

    /** How many of the first rows are a header, which may have a title above it. */
    private static int headings(Table table, Nominees shape) {
        List<Row> rows = table.firstRows();
        boolean titled = rows.size() > 1 && rows.get(0).width() == 1 && isHeading(rows.get(1), table, shape);
        return titled ? 2 : isHeading(rows.get(0), table, shape) ? 1 : 0;
    }

    /** Two words that nobody else is or names, over lists of ids, head their columns whatever words they are. */
    private static boolean isHeading(Row first, Table table, Nominees shape) {
        List<String> names = shape.names(first.text(shape.named()[0]));
        Values named = shape.all(table);
        return names.size() == 1
                && first.texts().stream().noneMatch(HeaderGuess::hasDigit)
                && !named.cells().contains(first.text(shape.owner()))
                && !table.values(shape.owner()).cells().contains(names.get(0))
                && Collections.frequency(named.cells(), names.get(0)) == 1;
    }

    private static Nominees shapeOf(Table table, Reading reading) {
        int[] chosen = table.columns().chosen(reading);
        Optional<Nominees> found = chosen.length == 0 ? Nominees.find(table) : Optional.empty();
        if (found.isEmpty() && chosen.length < 2) {
            throw reading.error(
                    "BAD_OPTION", "--columns must name the respondent's column, and then those of the nominees.");
        }
        return found.orElseGet(
                () -> new Nominees(chosen[0], Arrays.copyOfRange(chosen, 1, chosen.length), chosen.length == 2, false));
    }
}
