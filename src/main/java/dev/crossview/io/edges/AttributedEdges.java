package dev.crossview.io.edges;

import dev.crossview.io.cell.Numbers;
import dev.crossview.io.cell.Row;
import dev.crossview.io.reading.Condition;
import dev.crossview.io.reading.ReadFlags;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.table.ColumnNames;
import dev.crossview.io.table.Columns;
import dev.crossview.view.Limit;
import dev.crossview.view.Phrases;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes edges that carry named attributes, and lays them out as rows so that the options work as on any edge list. */
public final class AttributedEdges {
    /** The attribute that says which of the graphs in a file an edge is from. It is the layer if nothing else is. */
    public static final String GRAPH = "graph";

    private static final List<String> STANDARD = List.of("source", "target", "weight", "layer");
    private static final int WEIGHT = 2;
    private static final int LAYER = 3;

    private final NetworkCollector edges;
    private final Reading reading;
    private final List<String> columns = new ArrayList<>(STANDARD);
    private final int weightColumn;
    private final EdgeRows rows;
    private final Map<String, int[]> columnsOfAttribute = new HashMap<>();
    private final SortedSet<String> numeric = new TreeSet<>();
    private final Row row = new Row();
    private boolean anyWeight;

    public AttributedEdges(NetworkCollector edges, Reading reading) {
        this.edges = edges;
        this.reading = reading;
        Optional<String> weight = reading.option(ReadFlags.WEIGHT);
        Optional<String> layer = reading.option(ReadFlags.LAYER_COLUMN);
        List<String> tested =
                reading.conditions().stream().map(Condition::column).toList();
        Stream.of(tested.stream(), weight.filter(name -> !name.equals(ReadFlags.NONE)).stream(), layer.stream())
                .flatMap(Function.identity())
                .filter(name -> columns.stream().noneMatch(name::equalsIgnoreCase))
                .forEachOrdered(columns::add);
        int chosen = weight.map(
                        name -> name.equals(ReadFlags.NONE) ? EdgeColumns.NONE : new Columns(columns).indexOf(name))
                .orElse(WEIGHT);
        this.weightColumn = chosen;
        Columns names = new Columns(List.copyOf(columns));
        int layerColumn = layer.or(
                        () -> tested.stream().filter(ColumnNames::isLayer).findFirst())
                .map(names::indexOf)
                .orElse(LAYER);
        // The weight is read from a copy past all other cells, which an edge without one lacks.
        EdgeColumns layout = new EdgeColumns(
                names, 0, 1, chosen == EdgeColumns.NONE ? chosen : names.size(), layerColumn, EdgeColumns.NONE);
        this.rows = new EdgeRows(layout, Numbers.POINT, edges, reading);
        weight.filter(ColumnNames::isDistance)
                .ifPresent(name -> edges.hints().likeDistances = "their name is " + Phrases.quote(name));
    }

    public void add(long line, String source, String target, Direction direction, Map<String, String> attributes) {
        String[] cells = new String[columns.size()];
        cells[0] = source;
        cells[1] = target;
        attributes.forEach((name, value) -> {
            for (int column : columnsOfAttribute.computeIfAbsent(name, unused -> columnsOf(name, value))) {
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
        if (weightColumn != EdgeColumns.NONE && cells[weightColumn] != null) {
            row.add(cells[weightColumn]);
            anyWeight = true;
        }
        rows.add(row, direction);
    }

    private int[] columnsOf(String attribute, String firstValue) {
        reading.require(Limit.COLUMNS, columnsOfAttribute.size());
        boolean distance = ColumnNames.isDistance(attribute);
        if ((distance || ColumnNames.mayBeWeight(attribute))
                && Numbers.isNumber(firstValue)
                && !attribute.matches("source|target|directed|" + GRAPH)) {
            numeric.add(attribute);
        }
        boolean weight =
                edges.rule().distances() ? distance || attribute.equals("weight") : ColumnNames.isWeight(attribute);
        return IntStream.range(WEIGHT, columns.size())
                .filter(column -> attribute.equalsIgnoreCase(columns.get(column))
                        || (column == WEIGHT && weight)
                        || (column == LAYER && (ColumnNames.isLayer(attribute) || attribute.equals(GRAPH))))
                .toArray();
    }

    public void finish() {
        for (String wanted : columns.subList(STANDARD.size(), columns.size())) {
            if (columnsOfAttribute.keySet().stream().noneMatch(wanted::equalsIgnoreCase)) {
                Set<String> known = new TreeSet<>(columnsOfAttribute.keySet());
                throw reading.error(
                        "UNKNOWN_COLUMN",
                        "No edge has the attribute " + Phrases.quote(wanted) + ". Edges have "
                                + (known.isEmpty() ? "none" : Phrases.some(known, 12)) + ".");
            }
        }
        if (edges.rule().weighted() && weightColumn == WEIGHT && !anyWeight && !numeric.isEmpty()) {
            throw reading.error(
                    "AMBIGUOUS_COLUMNS",
                    "No attribute is named as a weight. Choose among " + Phrases.some(numeric, 8)
                            + " with --weight, or count the edges with --weight none.");
        }
        rows.finish();
    }
}
