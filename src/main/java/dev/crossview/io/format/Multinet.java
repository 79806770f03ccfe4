package dev.crossview.io.format;

import dev.crossview.io.bytes.TextInput;
import dev.crossview.io.cell.Row;
import dev.crossview.io.cell.RowSource;
import dev.crossview.io.edges.AttributedEdges;
import dev.crossview.io.edges.Direction;
import dev.crossview.io.edges.Layer;
import dev.crossview.io.edges.NetworkCollector;
import dev.crossview.io.reading.Condition;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.table.DelimitedRows;
import dev.crossview.io.table.Dialect;
import dev.crossview.view.Limit;
import dev.crossview.view.Phrases;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Reads the .mpx files of the multinet library. There an actor is in a layer only if it has a vertex or an edge in it,
 * so the list of actors declares nodes for the whole file, and the list of vertices for a chosen layer.
 */
final class Multinet {
    private static final Set<String> IGNORED =
            Set.of("VERSION", "ACTOR ATTRIBUTES", "VERTEX ATTRIBUTES", "NODE ATTRIBUTES");

    private final Reading reading;
    private final NetworkCollector collector;
    private final AttributedEdges edges;
    private final List<Condition> layerChoice;

    /** Each is a layer, which is empty for all of them, and the name of an attribute. */
    private final List<List<String>> edgeAttributes = new ArrayList<>();

    private final Map<String, Direction> directions = new HashMap<>();
    private String section = "EDGES";
    private boolean multilayer;

    private Multinet(Reading reading) {
        this.reading = reading;
        this.collector = new NetworkCollector(reading);
        this.edges = new AttributedEdges(collector, reading);
        this.layerChoice = reading.conditions().stream()
                .filter(condition -> condition.column().equalsIgnoreCase("layer"))
                .toList();
    }

    static List<Layer> networks(TextInput text, Reading reading) {
        return new Multinet(reading).read(text);
    }

    private List<Layer> read(TextInput text) {
        RowSource rows = new DelimitedRows(text, Dialect.fixed(',', Dialect.NO_COMMENT), reading);
        for (Row row = rows.next(); row != null; row = rows.next()) {
            String first = row.text(0);
            if (first.startsWith("#") && row.width() == 1) {
                section = first.substring(1).strip().toUpperCase(Locale.ROOT);
                multilayer |= section.equals("TYPE MULTILAYER");
            } else if (!first.startsWith("--")) {
                readLine(row);
            }
        }
        edges.finish();
        return collector.finish();
    }

    private void readLine(Row row) {
        switch (section) {
            case "TYPE" -> multilayer = row.text(0).equalsIgnoreCase("multilayer");
            case "EDGE ATTRIBUTES" -> {
                edgeAttributes.add(row.width() > 2 ? List.of(row.text(0), row.text(1)) : List.of("", row.text(0)));
                reading.require(Limit.COLUMNS, edgeAttributes.size());
            }
            case "LAYERS" -> {
                int word = multilayer
                                && row.width() > 2
                                && Direction.of(row.text(1), Direction.UNSTATED) == Direction.UNSTATED
                        ? 2
                        : 1;
                if (word == 1 || row.same(0, 1)) {
                    directions.put(row.text(0), Direction.of(row.text(word), Direction.BOTH_WAYS));
                    reading.require(Limit.COLUMNS, directions.size());
                }
            }
            case "ACTORS" -> declare(row, layerChoice.isEmpty() && !collector.byLayer());
            case "VERTICES", "NODES" -> declare(row, isChosen(row.text(1)));
            case "EDGES" -> readEdge(row);
            default -> {
                if (!IGNORED.contains(section)) {
                    throw reading.error(
                            "BAD_SYNTAX", row.line(), "The format has no section " + Phrases.quote(section) + ".");
                }
            }
        }
    }

    private boolean isChosen(String layer) {
        Map<Boolean, List<String>> values = layerChoice.stream()
                .collect(Collectors.partitioningBy(
                        condition -> condition.operator().equals("="),
                        Collectors.mapping(Condition::value, Collectors.toList())));
        List<String> wanted = values.getOrDefault(true, List.of());
        return (wanted.isEmpty() || wanted.contains(layer))
                && !values.getOrDefault(false, List.of()).contains(layer);
    }

    private void declare(Row row, boolean chosen) {
        if (row.isEmpty(0)) {
            throw reading.error("EMPTY_ID", row.line(), "An actor has no name.");
        }
        if (chosen) {
            collector.declare(row.text(0), row.text(1));
        }
    }

    /** An edge is "actor, actor, layer", or in a multilayer file "actor, layer, actor, layer". Attributes follow. */
    private void readEdge(Row row) {
        String layer = row.text(multilayer ? 1 : 2);
        Map<String, String> attributes = new LinkedHashMap<>();
        attributes.put("layer", multilayer && !row.is(3, layer) ? layer + "-" + row.text(3) : layer);
        int cell = multilayer ? 4 : 3;
        for (int i = 0; i < edgeAttributes.size() && cell < row.size(); i++) {
            List<String> attribute = edgeAttributes.get(i);
            if (attribute.get(0).isEmpty() || attribute.get(0).equals(layer)) {
                attributes.putIfAbsent(attribute.get(1), row.text(cell++));
            }
        }
        edges.add(
                row.line(),
                row.text(0),
                row.text(multilayer ? 2 : 1),
                directions.getOrDefault(layer, Direction.UNSTATED),
                attributes);
    }
}
