package dev.crossview.io;

import dev.crossview.view.Network;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Reads Cytoscape's simple interaction format: a node, a relation and any number of targets, or a node alone. */
final class Sif {
    private static final EdgeLayout LAYOUT =
            new EdgeLayout(new Columns(List.of("source", "interaction", "target")), 0, 2, EdgeLayout.NONE, 1);
    private static final Pattern RELATION = Pattern.compile(
            "p[pdrm]|rc|cr|gl|mp|interacts?([ _-]with)?|activates|inhibits|binds|regulates|controls-.*|in-complex-with");

    private Sif() {}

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
        int kinds = relations.distinct().size();
        return relations.textual()
                && relations.overlap(sources) == 0
                && relations.overlap(targets) == 0
                && sources.overlap(targets) > 0
                && kinds < targets.distinct().size()
                && kinds <= sources.distinct().size()
                && sources.textual() == targets.textual();
    }

    static Network read(SampledRows sample, Reading reading) {
        reading.note("format", "SIF");
        reading.refuseOptions("SIF", ReadFlags.COLUMNS, ReadFlags.WEIGHT, ReadFlags.MIN_WEIGHT);
        EdgeCollector edges = new EdgeCollector(reading);
        EdgeRows rows = new EdgeRows(LAYOUT, Numbers.POINT, edges, reading);
        for (Row row = sample.next(); row != null; row = sample.next()) {
            if (row.width() == 1) {
                edges.nodes().addNode(row.text(0));
                continue;
            }
            rows.add(row);
            for (int target = 3; target < row.width(); target++) {
                rows.add(Row.of(row.line(), List.of(row.text(0), row.text(1), row.text(target))));
            }
        }
        rows.finish();
        return edges.finish();
    }
}
