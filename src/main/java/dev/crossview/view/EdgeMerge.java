package dev.crossview.view;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** The union and the difference of two networks, in one pass over their sorted rows. */
final class EdgeMerge {
    private EdgeMerge() {}

    /** The edges of both networks, on nodes that include those of both. */
    static Network union(NodeIds nodes, Network first, Network second) {
        Limit.EDGES.require((long) first.edgeCount() + second.edgeCount(), "The changed network has");
        Network a = spread(first, nodes);
        Network b = spread(second, nodes);
        int[] left = a.neighbours();
        int[] right = b.neighbours();
        int[] offsets = new int[nodes.size() + 1];
        int[] merged = new int[left.length + right.length];
        BitSet declared = new BitSet();
        int count = 0;
        int i = 0;
        int j = 0;
        for (int row = 0; row < nodes.size(); row++) {
            int leftEnd = a.offsets()[row + 1];
            int rightEnd = b.offsets()[row + 1];
            while (i < leftEnd || j < rightEnd) {
                int fromLeft = i < leftEnd ? left[i] : Integer.MAX_VALUE;
                int fromRight = j < rightEnd ? right[j] : Integer.MAX_VALUE;
                merged[count++] = Math.min(fromLeft, fromRight);
                i += fromLeft <= fromRight ? 1 : 0;
                j += fromRight <= fromLeft ? 1 : 0;
            }
            offsets[row + 1] = count;
            declared.set(row, a.isDeclared(row) || b.isDeclared(row));
        }
        return Network.ofRows(nodes, offsets, Arrays.copyOf(merged, count), declared);
    }

    /** The edges of a network that another lacks, without the undeclared nodes that are left bare. */
    static Network difference(Network network, Network removed) {
        NodeIds nodes = network.nodes();
        Network gone = spread(removed.restrictTo(removed.nodes().intersect(nodes)), nodes);
        int[] offsets = new int[nodes.size() + 1];
        int[] kept = new int[network.neighbours().length];
        BitSet declared = new BitSet();
        int count = 0;
        for (int row = 0; row < nodes.size(); row++) {
            for (int edge = network.offsets()[row]; edge < network.offsets()[row + 1]; edge++) {
                int other = network.neighbours()[edge];
                if (Arrays.binarySearch(gone.neighbours(), gone.offsets()[row], gone.offsets()[row + 1], other) < 0) {
                    kept[count++] = other;
                }
            }
            offsets[row + 1] = count;
            declared.set(row, network.isDeclared(row));
        }
        Network rest = Network.ofRows(nodes, offsets, Arrays.copyOf(kept, count), declared);
        return rest.restrictTo(nodes.select(IntStream.range(0, nodes.size())
                .filter(row -> rest.degree(row) > 0 || declared.get(row))
                .toArray()));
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
        for (int row = 0; row < nodes.size(); row++) {
            offsets[row + 1] += offsets[row];
        }
        int[] neighbours = Arrays.stream(network.neighbours()).map(i -> rows[i]).toArray();
        return Network.ofRows(nodes, offsets, neighbours, declared);
    }
}
