package dev.crossview.io.layout;

import dev.crossview.io.cell.Numbers;
import dev.crossview.io.cell.Row;
import dev.crossview.io.cell.Values;
import dev.crossview.io.edges.Direction;
import dev.crossview.io.edges.EdgeColumns;
import dev.crossview.io.edges.EdgeRows;
import dev.crossview.io.edges.Layer;
import dev.crossview.io.edges.NetworkCollector;
import dev.crossview.io.reading.ReadFlags;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.table.Columns;
import dev.crossview.io.table.HeaderGuess;
import dev.crossview.io.table.SampledRows;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Reads Cytoscape's simple interaction format: a node, a relation and any number of targets, or a node alone. */
final class Sif {
    private static final EdgeColumns LAYOUT = new EdgeColumns(
            new Columns(List.of("source", "interaction", "target")), 0, 2, EdgeColumns.NONE, 1, EdgeColumns.NONE);
    private static final Pattern RELATION = Pattern.compile(
            "p[pdrm]|rc|cr|gl|mp|interacts?([ _-]with)?|activates|inhibits|binds|regulates|controls-.*|in-complex-with");

    private Sif() {}

    static double fit(Probe probe) {
        Reading reading = probe.reading();
        boolean header =
                reading.option(ReadFlags.HEADER).orElse(probe.untitled().startsWithHeader());
        return !header && matches(probe.rows(), reading.name()) ? 1 : 0;
    }

    /** Whether the second cells are relations: a few words that never stand for a node. */
    static boolean matches(List<Row> rows, String fileName) {
        List<Row> edges = rows.stream().filter(row -> row.width() > 1).toList();
        if (edges.isEmpty() || edges.stream().anyMatch(row -> row.width() == 2)) {
            return false;
        }
        Values sources = Values.of(edges, 0);
        Values relations = Values.of(edges, 1);
        Values targets = Values.of(edges, 2);
        if (HeaderGuess.isPlain(edges.get(0), edges.subList(1, edges.size()))) {
            return false;
        }
        if (fileName.toLowerCase(Locale.ROOT).matches(".*\\.sif(\\.gz)?")
                || relations.cells().stream()
                        .allMatch(cell -> RELATION.matcher(cell).matches())) {
            return true;
        }
        // A fourth cell that is a relation again, or a number among names, is no further target.
        Values fourth = Values.of(edges, 3);
        if (fourth.mostlyEquals(relations) || fourth.fractions() || (sources.textual() && fourth.numeric())) {
            return false;
        }
        int kinds = relations.distinct().size();
        return relations.textual()
                && relations.overlap(sources) == 0
                && relations.overlap(targets) == 0
                && sources.overlap(targets) > 0
                && kinds < targets.distinct().size()
                && kinds <= sources.distinct().size()
                && sources.textual() == targets.textual();
    }

    static List<Layer> read(SampledRows sample, Reading reading) {
        sample.dropTitles(Probe.titles(sample));
        reading.note("format", "SIF");
        reading.refuseOptions("SIF", ReadFlags.COLUMNS, ReadFlags.WEIGHT, ReadFlags.MIN_WEIGHT);
        NetworkCollector edges = new NetworkCollector(reading);
        EdgeRows rows = new EdgeRows(LAYOUT, Numbers.POINT, edges, reading);
        for (Row row = sample.next(); row != null; row = sample.next()) {
            if (row.width() == 1) {
                edges.declare(row.text(0));
                continue;
            }
            rows.add(row, Direction.UNSTATED);
            for (int target = 3; target < row.width(); target++) {
                rows.add(Row.of(row.line(), List.of(row.text(0), row.text(1), row.text(target))), Direction.UNSTATED);
            }
        }
        rows.finish();
        return edges.finish();
    }
}
