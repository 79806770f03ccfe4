package dev.crossview.io.layout;

import dev.crossview.io.cell.Row;
import dev.crossview.io.edges.AttributedEdges;
import dev.crossview.io.edges.Direction;
import dev.crossview.io.edges.Layer;
import dev.crossview.io.edges.NetworkCollector;
import dev.crossview.io.reading.ReadFlags;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.table.SampledRows;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads NetworkX's edge lists and multiline adjacency lists, in which an edge is followed by a Python dictionary of attributes. */
final class AttributeLists {
    /** A key and a quoted or bare value, which NumPy wraps as in {@code np.float64(0.5)}. */
    private static final Pattern ENTRY = Pattern.compile("'([^']*)': ?(?:np\\.\\w+\\()?(?:'([^']*)'|([^,})]*))");

    private AttributeLists() {}

    static boolean matches(List<Row> rows) {
        return rows.stream().allMatch(row -> row.width() == 3 && isDictionary(row.text(2)));
    }

    private static boolean isDictionary(String cell) {
        return cell.startsWith("{") && cell.endsWith("}");
    }

    static List<Layer> read(SampledRows sample, Reading reading) {
        if (!reading.chosenColumns().isEmpty() && !reading.chosenColumns().equals(List.of("1", "2"))) {
            throw reading.error("BAD_OPTION", "The ends of NetworkX's edges are in columns 1 and 2.");
        }
        reading.note("format", "edge list");
        reading.note("endpoints", "column 1 and column 2");
        boolean weights =
                sample.rows().stream().anyMatch(row -> parse(row.text(2)).containsKey("weight"));
        reading.note("weight", reading.option(ReadFlags.WEIGHT).orElse(weights ? "the attribute 'weight'" : "none"));
        NetworkCollector collector = new NetworkCollector(reading);
        AttributedEdges edges = new AttributedEdges(collector, reading);
        for (Row row = sample.next(); row != null; row = sample.next()) {
            if (row.width() > 3 || (row.width() == 3 && !isDictionary(row.text(2)))) {
                throw reading.error("BAD_SYNTAX", row.line(), "Two ids must be followed by attributes in braces.");
            }
            edges.add(row.line(), row.text(0), row.text(1), Direction.UNSTATED, parse(row.text(2)));
        }
        edges.finish();
        return collector.finish();
    }

    /** Only an attribute that says "layer" is one: NetworkX has one edge a pair, whatever its kind or type. */
    private static Map<String, String> parse(String dictionary) {
        Map<String, String> attributes = new LinkedHashMap<>();
        Matcher entry = ENTRY.matcher(dictionary);
        while (entry.find()) {
            attributes.put(entry.group(1), entry.group(2) != null ? entry.group(2) : entry.group(3));
        }
        attributes.putIfAbsent("layer", "");
        return attributes;
    }

    /** The multiline adjacency list has a node and its degree, then a line for each neighbour. */
    static double fitMultiline(Probe probe) {
        long neighbours = 0;
        long left = 0;
        for (Row row : probe.rows()) {
            if (row.width() != 2 || !(left > 0 ? isDictionary(row.text(1)) : isDegree(row))) {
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

    static List<Layer> readMultiline(SampledRows sample, Reading reading) {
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
                if (neighbour == null || !isDictionary(neighbour.text(1))) {
                    throw reading.error(
                            "BAD_SYNTAX",
                            line,
                            "Fewer neighbours follow than this line states. Is the file cut short?");
                }
                edges.add(neighbour.line(), node, neighbour.text(0), Direction.UNSTATED, parse(neighbour.text(1)));
            }
        }
        edges.finish();
        return collector.finish();
    }
}
