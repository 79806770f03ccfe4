package dev.crossview.io.layout;

import dev.crossview.io.cell.Row;
import dev.crossview.io.cell.Values;
import dev.crossview.io.reading.ReadFlags;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.table.Columns;
import dev.crossview.io.table.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Names the columns of multilayer files, which mostly have no header. */
final class Multiplex {
    private static final List<String> USUAL = List.of("layer", "source", "target", "weight");

    private Multiplex() {}

    /** The header's names, or those of {@code layer node node weight} where the file is plainly that. */
    static Columns beforeEnds(Table table, Reading reading) {
        int size = table.columns().size();
        if (table.hasHeader()
                || size < 3
                || size > 4
                || (size == 4 && !table.values(3).numeric())) {
            return table.columns();
        }
        boolean asked = size == 4
                && !table.values(2).textual()
                && (reading.mentionedColumns().contains("layer") || reading.has(ReadFlags.LAYERS))
                && !reading.has(ReadFlags.LAYER_COLUMN)
                && !table.values(1).mostlyEquals(table.values(3));
        return asked || startsWithLayers(table, size) ? new Columns(USUAL.subList(0, size)) : table.columns();
    }

    /** Whether the first column has few values, and the next two look like each other. */
    private static boolean startsWithLayers(Table table, int size) {
        Values first = table.values(0);
        Values second = table.values(1);
        Values third = table.values(2);
        int layers = first.distinct().size();
        if (layers >= third.distinct().size() || layers > second.distinct().size()) {
            return false;
        }
        if (first.textual() || third.textual()) {
            return first.overlap(second) == 0 && first.overlap(third) == 0 && second.overlap(third) > 0;
        }
        // The first rows of a large file have hardly any node on both sides. Nodes that it is sorted by are few too.
        boolean sorted = new Values(first.cells().stream().distinct().toList()).rising();
        boolean large = (layers <= 3 || !sorted)
                && second.distinct().size() >= 10 * layers
                && third.distinct().size() >= 100;
        return size == 4
                && !table.values(3).timestamps()
                && third.integers()
                && (large || second.overlap(third) >= 0.3);
    }

    /** Names the layers that stand before or beside the ends, in a file whose columns have no names yet. */
    static Columns afterEnds(Table table, Columns columns, int[] ends) {
        if (table.hasHeader() || columns.names().contains("layer")) {
            return columns;
        }
        List<String> names = new ArrayList<>(columns.names());
        int side = ends[0] == 0 ? 1 : -1;
        if (ends[1] == ends[0] + 2 && ends[1] + side < names.size() && areLayers(table, ends, side)) {
            names.set(ends[0] + side, "layer");
            names.set(ends[1] + side, "target layer");
        } else if (ends[0] == 1
                && ends[1] == 2
                && isFew(table.values(0))
                && !table.values(0).timestamps()) {
            names.set(0, "layer");
        }
        return new Columns(names);
    }

    private static boolean isFew(Values values) {
        return 5 * values.distinct().size() <= values.cells().size();
    }

    /** Layers mostly agree within a row. So may a class of the nodes, but that never changes for a node. */
    private static boolean areLayers(Table table, int[] ends, int side) {
        Map<String, String> layerOfNode = new HashMap<>();
        boolean changes = false;
        for (Row row : table.firstRows()) {
            for (int end : ends) {
                changes |= !layerOfNode
                        .computeIfAbsent(row.text(end), node -> row.text(end + side))
                        .equals(row.text(end + side));
            }
        }
        Values layers = table.values(ends[0] + side);
        return layers.mostlyEquals(table.values(ends[1] + side))
                && (changes || layers.distinct().size() == 1);
    }
}
