package dev.crossview.view;

import java.util.Arrays;
import java.util.BitSet;

/** Writes a network row by row, with neighbours ascending. A plain network spends nothing on weights. */
final class NetworkRows {
    private final NodeIds nodes;
    private final EdgeType type;
    private final int[] offsets;
    private final int[] neighbours;
    private final double[] weights;
    private final BitSet declared = new BitSet();
    private int row;
    private int ends;

    NetworkRows(NodeIds nodes, EdgeType type, int maxEnds) {
        this.nodes = nodes;
        this.type = type;
        offsets = new int[nodes.size() + 1];
        neighbours = new int[maxEnds];
        weights = new double[type.plain() ? 0 : maxEnds];
    }

    /** Turns the lengths of rows, each written after its row's place, into offsets. */
    static void accumulate(int[] offsets) {
        for (int i = 1; i < offsets.length; i++) {
            offsets[i] += offsets[i - 1];
        }
    }

    void add(int neighbour, double weight) {
        if (weights.length > 0) {
            weights[ends] = weight;
        }
        neighbours[ends++] = neighbour;
    }

    void endRow(boolean isDeclared) {
        declared.set(row, isDeclared);
        offsets[++row] = ends;
    }

    Network network() {
        return Network.ofRows(
                nodes,
                offsets,
                ends == neighbours.length ? neighbours : Arrays.copyOf(neighbours, ends),
                declared,
                type,
                ends >= weights.length ? weights : Arrays.copyOf(weights, ends));
    }
}
