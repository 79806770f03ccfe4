package dev.crossview.io.format;

import dev.crossview.io.bytes.TextInput;
import dev.crossview.io.edges.AttributedEdges;
import dev.crossview.io.edges.Direction;
import dev.crossview.io.reading.Reading;
import dev.crossview.view.ViewKind;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import javax.xml.stream.XMLStreamException;

/** Reads GraphML. */
final class GraphMl {
    private final Reading reading;
    private final GraphItems items;
    private final Map<String, String> attributeOfKey = new HashMap<>();
    private final Map<String, String> nodeDefaults = new LinkedHashMap<>();
    private final Map<String, String> edgeDefaults = new LinkedHashMap<>();
    private int graphs;
    private String graphId = "";

    private GraphMl(Reading reading) {
        this.reading = reading;
        this.items = new GraphItems(Direction.UNSTATED, reading);
    }

    static GraphItems read(TextInput text, Reading reading) {
        GraphMl file = new GraphMl(reading);
        Xml.read(text, "graphml", file::readRoot, reading);
        return file.items;
    }

    private void readRoot(Xml xml) throws XMLStreamException {
        while (xml.nextChild()) {
            if (xml.name().equals("key")) {
                readKey(xml);
            } else if (xml.name().equals("graph")) {
                graphs++;
                graphId = xml.attribute("id", Integer.toString(graphs));
                items.direct(xml.attribute("edgedefault"));
                readContent(xml);
            } else {
                xml.text();
            }
        }
    }

    private void readKey(Xml xml) throws XMLStreamException {
        String name = xml.attribute("attr.name", xml.attribute("id"));
        String owner = xml.attribute("for", "all");
        attributeOfKey.put(xml.attribute("id"), name);
        while (xml.nextChild()) {
            boolean isDefault = xml.name().equals("default");
            String value = xml.text();
            if (isDefault && owner.matches("edge|all")) {
                edgeDefaults.put(name, value);
            }
            // A default name would only make every node's the same.
            if (isDefault && owner.matches("node|all") && reading.kind() != ViewKind.NETWORK) {
                nodeDefaults.put(name, value);
            }
        }
    }

    /** Reads what a graph, node or edge contains, and gives its data. Nested graphs are flattened. */
    private Map<String, String> readContent(Xml xml) throws XMLStreamException {
        Map<String, String> data = new LinkedHashMap<>();
        while (xml.nextChild()) {
            long line = xml.line();
            switch (xml.name()) {
                case "data" ->
                    data.put(attributeOfKey.getOrDefault(xml.attribute("key"), xml.attribute("key")), xml.text());
                case "node" -> items.node(line, xml.attribute("id"), withDefaults(readContent(xml), nodeDefaults));
                case "edge" ->
                    items.edge(
                            line,
                            xml.attribute("source"),
                            xml.attribute("target"),
                            xml.attribute("directed"),
                            ofEdge(readContent(xml)));
                case "graph" -> readContent(xml);
                case "hyperedge" -> throw reading.error("UNSUPPORTED_FORMAT", line, "Hyperedges cannot be read.");
                default -> xml.text();
            }
        }
        return data;
    }

    /** An edge that names no layer is in that of its graph, since a file may have several. */
    private Map<String, String> ofEdge(Map<String, String> data) {
        withDefaults(data, edgeDefaults).putIfAbsent(AttributedEdges.GRAPH, graphId);
        return data;
    }

    static Map<String, String> withDefaults(Map<String, String> data, Map<String, String> defaults) {
        defaults.forEach(data::putIfAbsent);
        return data;
    }
}
