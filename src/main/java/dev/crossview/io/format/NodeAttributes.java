package dev.crossview.io.format;

import dev.crossview.io.cell.Row;
import dev.crossview.io.cell.RowSource;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.table.HeadedRows;
import dev.crossview.view.Limit;
import dev.crossview.view.Tidy;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Gathers the attributes of a graph's nodes, and lays them out as a table with the ids first. */
final class NodeAttributes {
    private record Node(long line, String key, Map<String, String> attributes) {}

    private final Reading reading;
    private final List<Node> nodes = new ArrayList<>();
    private final Set<String> names = new LinkedHashSet<>();

    NodeAttributes(Reading reading) {
        this.reading = reading;
    }

    void add(long line, String key, Map<String, String> attributes) {
        nodes.add(new Node(line, key, Map.copyOf(attributes)));
        names.addAll(attributes.keySet());
        reading.require(Limit.NODES, nodes.size());
        reading.require(Limit.COLUMNS, names.size());
        reading.require(Limit.CELLS, (long) nodes.size() * names.size());
    }

    /** An attribute that only repeats the ids is left out, unless an option names it. */
    RowSource rows(UnaryOperator<String> idOfKey) {
        List<String> mentioned = reading.options().mentionedColumns();
        List<String> kept = names.stream()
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
}
