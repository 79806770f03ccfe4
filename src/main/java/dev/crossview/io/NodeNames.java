package dev.crossview.io;

import dev.crossview.view.Network;
import dev.crossview.view.Phrases;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Chooses the ids in formats where edges refer to nodes by a key. Tools that only count their nodes off put the real
 * ids in a {@code name} or {@code label} attribute.
 */
final class NodeNames {
    private static final Pattern SERIAL = Pattern.compile("n?\\d+");

    private final EdgeCollector edges;
    private final Reading reading;
    private final Optional<String> wanted;
    private final Set<String> keys = new HashSet<>();
    private final Map<String, Map<String, String>> namesByAttribute = new LinkedHashMap<>();

    NodeNames(EdgeCollector edges, Reading reading) {
        this.edges = edges;
        this.reading = reading;
        this.wanted = reading.options().find(ReadFlags.ID_COLUMN);
        wanted.map(List::of)
                .orElse(List.of("name", "label"))
                .forEach(name -> namesByAttribute.put(name, new HashMap<>()));
    }

    void declare(long line, String key, Map<String, String> attributes) {
        String id = tidy(key);
        if (id.isEmpty()) {
            throw reading.error("EMPTY_ID", line, "A node has no id.");
        }
        keys.add(id);
        edges.nodes().addNode(id);
        namesByAttribute.forEach((attribute, names) -> attributes.forEach((name, value) -> {
            if (name.equalsIgnoreCase(attribute) && !tidy(value).isEmpty()) {
                names.put(id, tidy(value));
            }
        }));
    }

    Network finish() {
        boolean serial = keys.stream().allMatch(key -> SERIAL.matcher(key).matches());
        if (!wanted.map(name -> !name.equals("id")).orElse(serial)) {
            return byKeys();
        }
        for (Map.Entry<String, Map<String, String>> attribute : namesByAttribute.entrySet()) {
            Map<String, String> names = attribute.getValue();
            if (!keys.isEmpty() && new HashSet<>(names.values()).size() == keys.size()) {
                reading.note("ids", "the attribute " + Phrases.quote(attribute.getKey()));
                return edges.finish(key -> nameOf(key, names));
            }
            String problem =
                    "The attribute " + Phrases.quote(attribute.getKey()) + " is missing or repeated for some nodes";
            if (wanted.isPresent()) {
                throw reading.error("UNKNOWN_COLUMN", problem + ", so it cannot be their id.");
            }
            if (!names.isEmpty()) {
                reading.warn("LABELS_UNUSED", problem + ", so it was not used as their id.");
            }
        }
        return byKeys();
    }

    private Network byKeys() {
        reading.note("ids", "the attribute 'id'");
        return edges.finish();
    }

    private String nameOf(String key, Map<String, String> names) {
        String name = names.get(key);
        if (name == null) {
            throw reading.error(
                    "UNKNOWN_NODE", "An edge refers to the node " + Phrases.quote(key) + ", which is not declared.");
        }
        return name;
    }

    private static String tidy(String text) {
        return Row.of(0, List.of(text)).text(0);
    }
}
