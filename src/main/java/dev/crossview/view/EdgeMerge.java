package dev.crossview.view;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleBinaryOperator;

/** Combines two networks edge by edge, in one pass over their sorted rows. */
final class EdgeMerge {
    private EdgeMerge() {}

    /**
     * Both networks' nodes must be among those given. The rule takes an edge's weight in each network and gives its new
     * one, all NaN where there is no edge. Undeclared nodes that are left bare are dropped.
     */
    static Network of(NodeIds nodes, Network first, Network second, DoubleBinaryOperator rule) {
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
}
