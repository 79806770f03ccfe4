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

/** Reads NetworkX's edge lists, in which two ends are followed by a Python dictionary of attributes. */
final class AttributeLists {
    /** A key and a quoted or bare value, which NumPy wraps as in {@code np.float64(0.5)}. */
    private static final Pattern ENTRY = Pattern.compile("'([^']*)': ?(?:np\\.\\w+\\()?(?:'([^']*)'|([^,})]*))");

    private AttributeLists() {}

    static boolean matches(List<Row> rows) {
        return rows.stream().allMatch(row -> row.width() == 3 && isDictionary(row.text(2)));
    }

    static boolean isDictionary(String cell) {
        return cell.startsWith("{") && cell.endsWith("}");
    }

    static List<Layer> read(SampledRows sample, Reading reading) {
        if (!reading.options().columns().isEmpty()
                && !reading.options().columns().equals(List.of("1", "2"))) {
            throw reading.error("BAD_OPTION", "The ends of NetworkX's edges are in columns 1 and 2.");
        }
        reading.note("format", "edge list");
        reading.note("endpoints", "column 1 and column 2");
        boolean weights =
                sample.rows().stream().anyMatch(row -> parse(row.text(2)).containsKey("weight"));
        reading.note(
                "weight", reading.options().find(ReadFlags.WEIGHT).orElse(weights ? "the attribute 'weight'" : "none"));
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
    static Map<String, String> parse(String dictionary) {
        Map<String, String> attributes = new LinkedHashMap<>();
        Matcher entry = ENTRY.matcher(dictionary);
        while (entry.find()) {
            attributes.put(entry.group(1), entry.group(2) != null ? entry.group(2) : entry.group(3));
        }
        attributes.putIfAbsent("layer", "");
        return attributes;
    }
}
