package dev.crossview.io.format;

import dev.crossview.io.bytes.TextInput;
import dev.crossview.io.edges.Direction;
import dev.crossview.io.reading.Reading;
import dev.crossview.view.Phrases;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import javax.xml.stream.XMLStreamException;

/** Reads Gephi's GEXF. Nested nodes are flattened, and when a node or edge exists is ignored. */
final class Gexf {
    /** The attributes that are declared for nodes, or those for edges. */
    private record Declared(Map<String, String> titles, Map<String, String> defaults) {
        Declared() {
            this(new HashMap<>(), new LinkedHashMap<>());
        }
    }

    private final Reading reading;
    private final GraphItems items;
    private final Declared ofNodes = new Declared();
    private final Declared ofEdges = new Declared();
    private boolean warnedOfTime;

    private Gexf(Reading reading) {
        this.reading = reading;
        this.items = new GraphItems(Direction.BOTH_WAYS, reading);
    }

    static GraphItems read(TextInput text, Reading reading) {
        Gexf file = new Gexf(reading);
        Xml.read(text, "gexf", root -> file.readContent(root, file.ofNodes, new HashMap<>()), reading);
        return file.items;
    }

    /** Reads what an element contains, and puts the values of its attributes in a map. */
    private void readContent(Xml xml, Declared declared, Map<String, String> values) throws XMLStreamException {
        while (xml.nextChild()) {
            switch (xml.name()) {
                case "graph" -> {
                    items.direct(xml.attribute("defaultedgetype"));
                    readContent(xml, declared, values);
                }
                case "attributes" ->
                    readContent(xml, xml.attribute("class").equals("edge") ? ofEdges : ofNodes, values);
                case "attribute" -> readDeclaration(xml, declared);
                case "attvalue" -> readValue(xml, declared, values);
                case "node" -> items.node(xml.line(), xml.attribute("id"), readItem(xml, ofNodes, "label"));
                case "edge" ->
                    items.edge(
                            xml.line(),
                            xml.attribute("source"),
                            xml.attribute("target"),
                            xml.attribute("type"),
                            readItem(xml, ofEdges, "label", "weight", "kind"));
                case "nodes", "edges", "attvalues" -> readContent(xml, declared, values);
                default -> xml.text();
            }
        }
    }

    private Map<String, String> readItem(Xml xml, Declared declared, String... ownAttributes)
            throws XMLStreamException {
        Map<String, String> values = new LinkedHashMap<>();
        for (String name : ownAttributes) {
            if (!xml.attribute(name).isEmpty()) {
                values.put(name, xml.attribute(name));
            }
        }
        readContent(xml, declared, values);
        return GraphMl.withDefaults(values, declared.defaults());
    }

    private static void readDeclaration(Xml xml, Declared declared) throws XMLStreamException {
        String title = xml.attribute("title", xml.attribute("id"));
        declared.titles().put(xml.attribute("id"), title);
        while (xml.nextChild()) {
            boolean isDefault = xml.name().equals("default");
            String value = xml.text();
            if (isDefault) {
                declared.defaults().put(title, value);
            }
        }
    }

    private void readValue(Xml xml, Declared declared, Map<String, String> values) throws XMLStreamException {
        String key = xml.attribute("for", xml.attribute("id"));
        String title = declared.titles().getOrDefault(key, key);
        String earlier = values.put(title, xml.attribute("value"));
        if (earlier != null && !earlier.equals(xml.attribute("value")) && !warnedOfTime) {
            warnedOfTime = true;
            reading.warn(
                    "SEVERAL_VALUES",
                    "The attribute " + Phrases.quote(title) + " has several values on line " + xml.line()
                            + ", and the last was read. Export one point in time.");
        }
        xml.text();
    }
}
