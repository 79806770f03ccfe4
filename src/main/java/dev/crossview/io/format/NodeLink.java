package dev.crossview.io.format;

import com.fasterxml.jackson.core.JsonToken;
import dev.crossview.io.bytes.TextInput;
import dev.crossview.io.edges.Direction;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.table.Json;
import dev.crossview.view.ViewKind;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads a graph in JSON as NetworkX, D3, Cytoscape and Graphology write it: a list of nodes and one of links. */
final class NodeLink {
    private static final Pattern LIST =
            Pattern.compile("\"(nodes|links|edges|elements)\"\\s*:\\s*(\\[\\s*([{\\]]|$)|\\{\\s*\"(nodes|edges)\")");
    private static final Pattern WRAPPER = Pattern.compile("^(data|attributes|metadata)\\.");

    private final Json json;
    private final Reading reading;
    private final GraphItems items;
    private long nodes;
    private boolean found;

    private NodeLink(TextInput text, Reading reading) {
        this.json = new Json(text, reading);
        this.reading = reading;
        this.items = new GraphItems(Direction.UNSTATED, reading);
    }

    static boolean starts(String sample) {
        return sample.startsWith("{") && LIST.matcher(sample).find();
    }

    static GraphItems read(TextInput text, Reading reading) {
        NodeLink file = new NodeLink(text, reading);
        if (file.json.next() == JsonToken.START_OBJECT) {
            file.readGraph();
        }
        if (!file.found || file.json.next() != null) {
            throw reading.error(
                    "BAD_SYNTAX", "Node-link JSON must be one object, with a list named 'links' or 'edges'.");
        }
        // Links that go by their nodes' places in the list would otherwise make nodes of their own.
        file.items.requireDeclared();
        return file.items;
    }

    private void readGraph() {
        while (json.next() == JsonToken.FIELD_NAME) {
            String field = json.text();
            JsonToken value = json.next();
            if (value == JsonToken.START_ARRAY && field.matches("nodes|links|edges|elements")) {
                found |= !field.equals("nodes") || reading.kind() != ViewKind.NETWORK;
                while (json.next() != JsonToken.END_ARRAY) {
                    readItem(field);
                }
            } else if (value == JsonToken.START_OBJECT && field.matches("elements|graph")) {
                readGraph();
            } else if (field.equals("directed") && value != null && value.isBoolean()) {
                items.directAll(json.line(), json.text());
            } else {
                json.skip();
            }
        }
    }

    private void readItem(String list) {
        long line = json.line();
        if (!json.isAt(JsonToken.START_OBJECT)) {
            throw reading.error("BAD_SYNTAX", line, "In node-link JSON, each of the " + list + " must be an object.");
        }
        Map<String, String> fields = new LinkedHashMap<>();
        json.record(reading.kind() != ViewKind.NETWORK)
                .forEach((name, value) ->
                        fields.putIfAbsent(WRAPPER.matcher(name).replaceFirst(""), value));
        if (list.equals("nodes") || (list.equals("elements") && !fields.containsKey("source"))) {
            items.node(line, take(fields, "id", "key").orElse(Long.toString(nodes)), fields);
            nodes++;
        } else {
            items.edge(
                    line,
                    take(fields, "source", "from").orElse(""),
                    take(fields, "target", "to").orElse(""),
                    "",
                    fields);
        }
    }

    private static Optional<String> take(Map<String, String> fields, String name, String otherName) {
        return Optional.ofNullable(fields.remove(fields.containsKey(name) ? name : otherName));
    }
}
