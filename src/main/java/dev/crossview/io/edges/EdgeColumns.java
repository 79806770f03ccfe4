package dev.crossview.io.edges;

import dev.crossview.io.table.Columns;

/**
 * Which columns of some rows of edges mean what. Any but the ends may be {@link #NONE}.
 *
 * @param targetLayer the layer of the second end, in a file that also has edges between layers
 */
public record EdgeColumns(Columns columns, int source, int target, int weight, int layer, int targetLayer) {
    public static final int NONE = -1;
}
