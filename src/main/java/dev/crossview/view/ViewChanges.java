package dev.crossview.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Changes to a view. Each gives the view that reading the changed data would give, at a cost that depends on the sizes
 * of the view and the change alone. An invalid change throws an {@link InputException}.
 */
@Internal
public final class ViewChanges {
    private ViewChanges() {}

    /**
     * Adds edges, and any nodes that come with them. They must be of the view's {@link EdgeType}. For an edge that is
     * already there, weights add up and the shorter distance counts.
     */
    public static Network addEdges(View view, Network edges) {
        Network network = alike(network(view, "added to"), edges, true);
        NodeIds nodes = union(network.nodes(), edges.nodes());
        return merged(nodes, network, edges, (old, given) -> Repeats.merge(network.edgeType(), old, given));
    }

    /** Gives edges new weights, and adds those that are not there. They must be of the view's {@link EdgeType}. */
    public static Network reweighEdges(View view, Network edges) {
        Network network = network(view, "reweighed in");
        if (!network.edgeType().weighted()) {
            throw invalid("The network has no weights to change. Publish it again with --weighted.");
        }
        NodeIds nodes = union(alike(network, edges, true).nodes(), edges.nodes());
        return merged(nodes, network, edges, (old, given) -> Double.isNaN(given) ? old : given);
    }

    /**
     * Removes edges whatever their weights, and any undeclared node that is left with none. An edge that is not there
     * alters nothing. In a directed network the edge that points the other way stays.
     */
    public static Network removeEdges(View view, Network edges) {
        Network network = alike(network(view, "removed from"), edges, false);
        Network known = edges.restrictTo(edges.nodes().intersect(network.nodes()));
        Network undeclared = Network.ofRows(
                known.nodes(), known.offsets(), known.neighbours(), new BitSet(), known.edgeType(), known.weights());
        return merged(network.nodes(), network, undeclared, (old, given) -> Double.isNaN(given) ? old : Double.NaN);
    }

    private static Network alike(Network network, Network edges, boolean inWeighting) {
        EdgeType type = network.edgeType();
        if (type.directed() != edges.edgeType().directed()
                || (inWeighting && type.weighting() != edges.edgeType().weighting())) {
            throw invalid("The network is " + type.describe() + ", but the edges of the change are "
                    + edges.edgeType().describe() + ".");
        }
        return network;
    }

    /**
     * Combines two networks edge by edge, in one pass over their sorted rows.
     * Both networks' nodes must be among those given. The rule takes an edge's weight in each network and gives its new
     * one, all NaN where there is no edge. Undeclared nodes that are left bare are dropped.
     */
    private static Network merged(NodeIds nodes, Network first, Network second, DoubleBinaryOperator rule) {
        Limit.EDGES.require((long) first.edgeCount() + second.edgeCount(), "The changed network has");
        Network a = spread(first, nodes);
        Network b = spread(second, nodes);
        int[] left = a.neighbours();
        int[] right = b.neighbours();
        NetworkRows merged = new NetworkRows(nodes, a.edgeType(), left.length + right.length);
        int i = 0;
        int j = 0;
        for (int row = 0; row < nodes.size(); row++) {
            int leftEnd = a.offsets()[row + 1];
            int rightEnd = b.offsets()[row + 1];
            while (i < leftEnd || j < rightEnd) {
                int fromLeft = i < leftEnd ? left[i] : Integer.MAX_VALUE;
                int fromRight = j < rightEnd ? right[j] : Integer.MAX_VALUE;
                if (fromLeft < fromRight) {
                    merged.add(fromLeft, a.weightAt(i++));
                    continue;
                }
                double old = fromLeft == fromRight ? a.weightAt(i++) : Double.NaN;
                double weight = rule.applyAsDouble(old, b.weightAt(j++));
                if (!Double.isNaN(weight)
                        || !Double.isNaN(rule.applyAsDouble(a.weight(fromRight, row), b.weight(fromRight, row)))) {
                    merged.add(fromRight, weight);
                }
            }
            merged.endRow(a.isDeclared(row) || b.isDeclared(row));
        }
        return Subnetworks.withoutBareNodes(merged.network());
    }

    /** The same edges among more nodes. */
    private static Network spread(Network network, NodeIds nodes) {
        if (network.nodes().size() == nodes.size()) {
            return network;
        }
        int[] rows = nodes.rowsOf(network.nodes());
        int[] offsets = new int[nodes.size() + 1];
        BitSet declared = new BitSet();
        for (int i = 0; i < rows.length; i++) {
            offsets[rows[i] + 1] = network.degree(i);
            declared.set(rows[i], network.isDeclared(i));
        }
        NetworkRows.accumulate(offsets);
        int[] neighbours = Arrays.stream(network.neighbours()).map(i -> rows[i]).toArray();
        return Network.ofRows(nodes, offsets, neighbours, declared, network.edgeType(), network.weights());
    }

    /** Replaces the rows whose ids a table has, and adds the others. Columns are matched by name. */
    public static View updateRows(View view, View rows) {
        if (view.kind() == ViewKind.NETWORK || view.kind() != rows.kind()) {
            throw invalid("A " + noun(view) + " cannot be updated with the rows of a " + noun(rows) + ".");
        }
        if (rows.nodes().positional()) {
            throw invalid("The new rows have no ids, so nothing says which rows they replace.");
        }
        NodeIds nodes = union(view.nodes(), rows.nodes());
        if (view instanceof FeatureTable old && rows instanceof FeatureTable fresh) {
            double[] values = new double[cells(nodes, old.columns())];
            place(values, nodes, old.columns(), old.nodes(), old.columns(), old.values());
            place(values, nodes, old.columns(), fresh.nodes(), fresh.columns(), fresh.values());
            return FeatureTable.ofRows(nodes, old.columns(), values);
        }
        return updateMemberships(nodes, (MembershipTable) view, (MembershipTable) rows);
    }

    /** Removes rows from a table. An id that is not there alters nothing. */
    public static View removeRows(View view, Collection<String> ids) {
        if (view.kind() == ViewKind.NETWORK) {
            throw invalid("A network has no rows to remove. Remove edges instead.");
        }
        Set<String> removed = ids.stream().map(Tidy::id).collect(Collectors.toSet());
        NodeIds nodes = view.nodes();
        View kept = view.restrictTo(nodes.select(IntStream.range(0, nodes.size())
                .filter(row -> !removed.contains(nodes.get(row)))
                .toArray()));
        return kept instanceof MembershipTable table && table.labelled() ? relabel(table.nodes(), table) : kept;
    }

    private static MembershipTable updateMemberships(NodeIds nodes, MembershipTable old, MembershipTable fresh) {
        if (old.labelled() != fresh.labelled()) {
            throw invalid(
                    old.labelled()
                            ? "The view has one label for each node, but the new rows have probabilities."
                            : "The view has probabilities, but the new rows have one label for each node.");
        }
        if (old.labelled()) {
            MembershipTable table = relabel(nodes, old, fresh);
            Limit.COMMUNITIES.require(table.communities().size(), "The changed view has");
            return table;
        }
        List<String> columns = old.communities();
        double[] values = new double[cells(nodes, columns)];
        place(values, nodes, columns, old.nodes(), columns, old.probabilities());
        place(values, nodes, columns, fresh.nodes(), fresh.communities(), fresh.probabilities());
        return MembershipTable.ofRows(nodes, columns, values);
    }

    /** Gives each node its label in the last table that has it. */
    private static MembershipTable relabel(NodeIds nodes, MembershipTable... tables) {
        String[] labels = new String[nodes.size()];
        for (MembershipTable table : tables) {
            int[] rows = nodes.rowsOf(table.nodes());
            for (int i = 0; i < rows.length; i++) {
                labels[rows[i]] = table.label(i);
            }
        }
        return MembershipTable.ofLabels(nodes, Arrays.asList(labels));
    }

    private static void place(
            double[] target, NodeIds nodes, List<String> columns, NodeIds ids, List<String> given, double[] values) {
        int width = columns.size();
        int[] source = columns.equals(given) ? IntStream.range(0, width).toArray() : reorder(columns, given);
        int[] rows = nodes.rowsOf(ids);
        for (int i = 0; i < rows.length; i++) {
            for (int column = 0; column < width; column++) {
                target[rows[i] * width + column] = values[i * width + source[column]];
            }
        }
    }

    private static int[] reorder(List<String> columns, List<String> given) {
        Map<String, Integer> positions = new HashMap<>();
        given.forEach(name -> positions.putIfAbsent(name, positions.size()));
        if (given.size() != columns.size()
                || positions.size() != given.size()
                || !positions.keySet().equals(new HashSet<>(columns))) {
            throw invalid("The new rows have the columns " + Phrases.some(given, 8) + ", but the view has "
                    + Phrases.some(columns, 8) + ".");
        }
        return columns.stream()
                .mapToInt(name -> positions.getOrDefault(name, -1))
                .toArray();
    }

    private static NodeIds union(NodeIds old, NodeIds other) {
        List<String> added =
                other.asList().stream().filter(id -> old.indexOf(id) < 0).toList();
        if (added.isEmpty()) {
            return old;
        }
        if (old.positional()) {
            throw invalid("The view has no ids, so its nodes are the positions 1 to " + old.size()
                    + ". The change names " + Phrases.some(added, 3) + ".");
        }
        List<String> all = new ArrayList<>(old.asList());
        all.addAll(added);
        Limit.NODES.require(all.size(), "The changed view has");
        return NodeIds.of(all);
    }

    private static int cells(NodeIds nodes, List<String> columns) {
        Limit.CELLS.require((long) nodes.size() * columns.size(), "The changed view has");
        return nodes.size() * columns.size();
    }

    private static Network network(View view, String action) {
        if (view instanceof Network network) {
            return network;
        }
        throw invalid("Edges cannot be " + action + " a " + noun(view) + ".");
    }

    private static String noun(View view) {
        return switch (view.kind()) {
            case NETWORK -> "network";
            case FEATURES -> "feature table";
            case MEMBERSHIPS -> "membership table";
        };
    }

    private static InputException invalid(String message) {
        return new InputException("BAD_CHANGE", message);
    }
}
