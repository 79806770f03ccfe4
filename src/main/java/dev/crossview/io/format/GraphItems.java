package dev.crossview.io.format;

import dev.crossview.io.cell.Row;
import dev.crossview.io.cell.RowSource;
import dev.crossview.io.edges.AttributedEdges;
import dev.crossview.io.edges.Direction;
import dev.crossview.io.edges.Layer;
import dev.crossview.io.edges.NetworkCollector;
import dev.crossview.io.reading.ReadFlags;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.table.HeadedRows;
import dev.crossview.view.Limit;
import dev.crossview.view.Phrases;
import dev.crossview.view.Tidy;
import dev.crossview.view.ViewKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes the nodes and edges of a format in which both have attributes, and gives either its networks or a table of its
 * nodes. Edges refer to nodes by a key. Tools that only count their nodes off put the real ids in a {@code name} or
 * {@code label} attribute.
 */
final class GraphItems {
    private static final Pattern SERIAL = Pattern.compile("n?\\d+");

    private record Node(long line, String key, Map<String, String> attributes) {}

    private final Reading reading;
    private final NetworkCollector collector;
    private final @Nullable AttributedEdges edges;
    private final Optional<String> wanted;
    private final Set<String> keys = new HashSet<>();
    private final Map<String, Map<String, String>> namesByAttribute = new LinkedHashMap<>();
    private final List<Node> nodes = new ArrayList<>();
    private final Set<String> attributeNames = new LinkedHashSet<>();
    private Direction direction;
    private boolean anyEdge;
    private boolean strict;

    /** The direction is that of a file which states none. */
    GraphItems(Direction direction, Reading reading) {
        this.reading = reading;
        this.direction = direction;
        this.collector = new NetworkCollector(reading);
        this.edges = reading.kind() == ViewKind.NETWORK ? new AttributedEdges(collector, reading) : null;
        this.wanted = reading.option(ReadFlags.ID_COLUMN).filter(name -> edges != null);
        wanted.map(List::of)
                .orElse(List.of("name", "label"))
                .forEach(name -> namesByAttribute.put(name, new HashMap<>()));
    }

    /** Sets the direction of the edges that follow. */
    void direct(String word) {
        direction = Direction.of(word, direction);
    }

    /** Sets that of the whole graph, which a file should state before its edges. */
    void directAll(long line, String word) {
        boolean mirrored = direction == Direction.BOTH_WAYS;
        direct(word);
        if (anyEdge && reading.has(ReadFlags.DIRECTED) && mirrored != (direction == Direction.BOTH_WAYS)) {
            throw reading.error("BAD_SYNTAX", line, "With --directed, 'directed' must come before the edges.");
        }
        if (direction == Direction.ONE_WAY) {
            collector.hints().directed = true;
        }
    }

    void node(long line, String key, Map<String, String> attributes) {
        String id = Tidy.text(key);
        if (id.isEmpty()) {
            throw reading.error("EMPTY_ID", line, "A node has no id.");
        }
        keys.add(id);
        if (edges == null) {
            addRow(line, id, attributes);
        } else {
            collector.declare(id);
        }
        namesByAttribute.forEach((attribute, names) -> attributes.forEach((name, value) -> {
            if (name.equalsIgnoreCase(attribute) && !Tidy.text(value).isEmpty()) {
                names.put(id, Tidy.text(value));
            }
        }));
    }

    /** The edge's own word on its direction may be empty. */
    void edge(long line, String source, String target, String directed, Map<String, String> attributes) {
        anyEdge = true;
        if (edges != null) {
            edges.add(line, source, target, Direction.of(directed, direction), attributes);
        }
    }

    /** From here on, edges may refer only to declared nodes. */
    void requireDeclared() {
        strict = true;
    }

    List<Layer> networks() {
        Objects.requireNonNull(edges).finish();
        Optional<String> attribute = idAttribute();
        return collector.finish(key -> {
            if ((attribute.isPresent() || (strict && !keys.isEmpty())) && !keys.contains(key)) {
                throw reading.error(
                        "UNKNOWN_NODE",
                        "An edge refers to the node " + Phrases.quote(key) + ", which is not declared.");
            }
            return idOf(key, attribute);
        });
    }

    /** The attributes as a table with the ids first. One that only repeats the ids is left out, unless an option names it. */
    RowSource nodeRows() {
        Optional<String> attribute = idAttribute();
        UnaryOperator<String> idOfKey = key -> idOf(key, attribute);
        List<String> mentioned = reading.mentionedColumns();
        List<String> kept = attributeNames.stream()
                .filter(name -> !name.equals("id"))
                .filter(name -> mentioned.contains(name)
                        || !nodes.stream()
                                .allMatch(node -> idOfKey.apply(node.key())
                                        .equals(Tidy.text(node.attributes().getOrDefault(name, "")))))
                .toList();
        if (kept.isEmpty()) {
            throw GraphFormat.wrongKind(reading);
        }
        Row header = Row.of(0, Stream.concat(Stream.of("id"), kept.stream()).toList());
        Stream<Row> rows = nodes.stream()
                .map(node -> Row.of(
                        node.line(),
                        Stream.concat(
                                        Stream.of(idOfKey.apply(node.key())),
                                        kept.stream()
                                                .map(name -> node.attributes().getOrDefault(name, "")))
                                .toList()));
        return new HeadedRows(header, rows.iterator(), RowSource.TYPED);
    }

    private String idOf(String key, Optional<String> attribute) {
        return attribute.map(namesByAttribute::get).map(names -> names.get(key)).orElse(key);
    }

    /** The attribute that names the nodes, unless their keys do. */
    private Optional<String> idAttribute() {
        reading.note("ids", "the attribute 'id'");
        boolean serial = keys.stream().allMatch(SERIAL.asMatchPredicate());
        if (!wanted.map(name -> !name.equals("id")).orElse(serial)) {
            return Optional.empty();
        }
        for (Map.Entry<String, Map<String, String>> attribute : namesByAttribute.entrySet()) {
            Map<String, String> names = attribute.getValue();
            if (!keys.isEmpty() && new HashSet<>(names.values()).size() == keys.size()) {
                reading.note("ids", "the attribute " + Phrases.quote(attribute.getKey()));
                return Optional.of(attribute.getKey());
            }
            String problem =
                    "The attribute " + Phrases.quote(attribute.getKey()) + " is missing or repeated for some nodes";
            if (wanted.isPresent()) {
                throw reading.error("UNKNOWN_COLUMN", problem + ", so it cannot be their id.");
            }
            if (!names.isEmpty() && edges != null) {
                reading.warn("LABELS_UNUSED", problem + ", so it was not used as their id.");
            }
        }
        return Optional.empty();
    }

    private void addRow(long line, String key, Map<String, String> attributes) {
        nodes.add(new Node(line, key, Map.copyOf(attributes)));
        attributeNames.addAll(attributes.keySet());
        reading.require(Limit.NODES, nodes.size());
        reading.require(Limit.COLUMNS, attributeNames.size());
        reading.require(Limit.CELLS, (long) nodes.size() * attributeNames.size());
    }
}
