package dev.crossview.io.layout;

import dev.crossview.io.cell.Row;
import dev.crossview.io.edges.AttributedEdges;
import dev.crossview.io.edges.Direction;
import dev.crossview.io.edges.Layer;
import dev.crossview.io.edges.NetworkCollector;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.table.SampledRows;
import java.util.List;

/** Reads NetworkX's multiline adjacency list: a node and its degree, then a line for each neighbour. */
final class MultilineList {
    private MultilineList() {}

    static double fit(Probe probe) {
        long neighbours = 0;
        long left = 0;
        for (Row row : probe.rows()) {
            if (row.width() != 2 || !(left > 0 ? AttributeLists.isDictionary(row.text(1)) : isDegree(row))) {
                return 0;
            }
            neighbours += left > 0 ? 1 : 0;
            left = left > 0 ? left - 1 : Long.parseLong(row.text(1));
        }
        return neighbours > 0 ? 1 : 0;
    }

    private static boolean isDegree(Row row) {
        return row.width() == 2 && row.text(1).matches("\\d{1,9}");
    }

    static List<Layer> read(SampledRows sample, Reading reading) {
        sample.dropTitles(Probe.titles(sample));
        reading.note("format", "multiline adjacency list");
        NetworkCollector collector = new NetworkCollector(reading);
        AttributedEdges edges = new AttributedEdges(collector, reading);
        for (Row row = sample.next(); row != null; row = sample.next()) {
            if (!isDegree(row)) {
                throw reading.error(
                        "BAD_SYNTAX", row.line(), "A node and the number of its neighbours should stand here.");
            }
            sample.requireId(row, 0);
            String node = row.text(0);
            long line = row.line();
            collector.declare(node);
            for (int left = Integer.parseInt(row.text(1)); left > 0; left--) {
                Row neighbour = sample.next();
                if (neighbour == null || !AttributeLists.isDictionary(neighbour.text(1))) {
                    throw reading.error(
                            "BAD_SYNTAX",
                            line,
                            "Fewer neighbours follow than this line states. Is the file cut short?");
                }
                edges.add(
                        neighbour.line(),
                        node,
                        neighbour.text(0),
                        Direction.UNSTATED,
                        AttributeLists.parse(neighbour.text(1)));
            }
        }
        edges.finish();
        return collector.finish();
    }
}
