package dev.crossview.io;

import dev.crossview.view.Phrases;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes edges that carry named attributes, and lays them out as rows so that the options work as on any edge list. */
final class AttributedEdges {
    /** The attribute that says which of the graphs in a file an edge is from. It is the layer if nothing else is. */
    static final String GRAPH = "graph";

    private static final List<String> STANDARD = List.of("source", "target", "weight", "layer");

    private final Reading reading;
    private final List<String> columns = new ArrayList<>(STANDARD);
    private final EdgeRows rows;
    private final Map<String, int[]> columnsOfAttribute = new HashMap<>();
    private final Row row = new Row();

    AttributedEdges(EdgeCollector edges, Reading reading) {
        this.reading = reading;
        Optional<String> weight = reading.options().find(ReadFlags.WEIGHT);
        Stream.concat(
                        reading.options().conditions().stream().map(Condition::column),
                        weight.filter(name -> !name.equals(ReadFlags.NONE)).stream())
                .filter(name -> columns.stream().noneMatch(name::equalsIgnoreCase))
                .forEachOrdered(columns::add);
        Columns names = new Columns(columns);
        int weightColumn = weight.map(name -> name.equals(ReadFlags.NONE) ? EdgeLayout.NONE : names.indexOf(name))
                .orElse(2);
        int layerColumn = reading.options().conditions().stream()
                .map(Condition::column)
                .filter(ColumnNames::isLayer)
                .mapToInt(names::indexOf)
                .findFirst()
                .orElse(3);
        this.rows = new EdgeRows(new EdgeLayout(names, 0, 1, weightColumn, layerColumn), Numbers.POINT, edges, reading);
    }

    void add(long line, String source, String target, Map<String, String> attributes) {
        String[] cells = new String[columns.size()];
        cells[0] = source;
        cells[1] = target;
        attributes.forEach((name, value) -> {
            for (int column : columnsOfAttribute.computeIfAbsent(name, this::columnsOf)) {
                // An attribute of the very name outranks one that only has the role, such as "value" for "weight".
                if (cells[column] == null || name.equalsIgnoreCase(columns.get(column))) {
                    cells[column] = value;
                }
            }
        });
        row.start(line);
        for (String cell : cells) {
            row.add(cell == null ? "" : cell);
        }
        rows.add(row);
    }

    private int[] columnsOf(String attribute) {
        return IntStream.range(2, columns.size())
                .filter(column -> attribute.equalsIgnoreCase(columns.get(column))
                        || (column == 2 && ColumnNames.isWeight(attribute))
                        || (column == 3 && (ColumnNames.isLayer(attribute) || attribute.equals(GRAPH))))
                .toArray();
    }

    void finish() {
        for (String wanted : columns.subList(STANDARD.size(), columns.size())) {
            if (columnsOfAttribute.keySet().stream().noneMatch(wanted::equalsIgnoreCase)) {
                Set<String> known = new TreeSet<>(columnsOfAttribute.keySet());
                throw reading.error(
                        "UNKNOWN_COLUMN",
                        "No edge has the attribute " + Phrases.quote(wanted) + ". Edges have "
                                + (known.isEmpty() ? "none" : Phrases.some(known, 12)) + ".");
            }
        }
        rows.finish();
    }
}
