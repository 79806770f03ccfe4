package dev.crossview.view;

import java.util.List;

/** Finite numeric measurements, one row a node. */
public final class FeatureTable implements View {
    private final NodeIds nodes;
    private final List<String> columns;
    private final double[] values;

    private FeatureTable(NodeIds nodes, List<String> columns, double[] values) {
        Rows.requireShape(nodes, columns, values);
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw new InputException(
                        "MISSING_VALUE",
                        "Node '" + nodes.get(i / columns.size()) + "' has no finite value in column '"
                                + columns.get(i % columns.size()) + "'.");
            }
        }
        this.nodes = nodes;
        this.columns = List.copyOf(columns);
        this.values = values;
    }

    /** A table from one row for each id, in any order. */
    public static FeatureTable of(List<String> ids, List<String> columns, double[][] rows) {
        NodeIds nodes = NodeIds.tidied(ids);
        return new FeatureTable(nodes, columns, Rows.sortById(nodes, ids, rows, columns.size()));
    }

    /** Takes ownership of row-major values that are in the order of the nodes. */
    @Internal
    public static FeatureTable ofRows(NodeIds nodes, List<String> columns, double[] values) {
        return new FeatureTable(nodes, columns, values);
    }

    @Override
    public ViewKind kind() {
        return ViewKind.FEATURES;
    }

    @Override
    public NodeIds nodes() {
        return nodes;
    }

    /** The names of the columns, in their order. */
    public List<String> columns() {
        return columns;
    }

    /** Row-major. Shared with hot loops: do not modify. */
    @Internal
    public double[] values() {
        return values;
    }

    @Override
    public FeatureTable restrictTo(NodeIds subset) {
        int[] rows = nodes.rowsOf(subset);
        return rows.length == nodes.size()
                ? this
                : new FeatureTable(subset, columns, Rows.select(values, columns.size(), rows));
    }

    @Override
    public void addTo(ContentHash hash) {
        nodes.addTo(hash);
        hash.add(kind().name()).add(values);
        columns.forEach(hash::add);
    }
}
