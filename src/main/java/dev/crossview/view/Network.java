package dev.crossview.view;

import java.util.Arrays;
import java.util.BitSet;

/** A simple undirected graph in compressed sparse rows. Each edge is stored from both ends, neighbours ascending. */
public final class Network implements View {
    private final NodeIds nodes;
    private final int[] offsets;
    private final int[] neighbours;
    private final BitSet declared;

    private Network(NodeIds nodes, int[] offsets, int[] neighbours, BitSet declared) {
        this.nodes = nodes;
        this.offsets = offsets;
        this.neighbours = neighbours;
        this.declared = declared;
    }

    /** Starts an empty network. */
    public static NetworkBuilder builder() {
        return new NetworkBuilder();
    }

    /** Takes ownership of rows that are already symmetric, ascending, and free of loops and repeats. */
    @Internal
    public static Network ofRows(NodeIds nodes, int[] offsets, int[] neighbours, BitSet declared) {
        if (offsets.length != nodes.size() + 1 || offsets[nodes.size()] != neighbours.length) {
            throw new IllegalArgumentException("offsets do not match the nodes and neighbours");
        }
        return new Network(nodes, offsets, neighbours, declared);
    }

    @Override
    public ViewKind kind() {
        return ViewKind.NETWORK;
    }

    @Override
    public NodeIds nodes() {
        return nodes;
    }

    /** The number of pairs of nodes that are joined. */
    public int edgeCount() {
        return neighbours.length / 2;
    }

    @Internal
    public int degree(int node) {
        return offsets[node + 1] - offsets[node];
    }

    @Internal
    public int[] degrees() {
        int[] degrees = new int[nodes.size()];
        Arrays.setAll(degrees, this::degree);
        return degrees;
    }

    /** Whether the source listed this node, so that it exists with or without edges. */
    @Internal
    public boolean isDeclared(int node) {
        return declared.get(node);
    }

    /** Where each node's neighbours start, and then their total. Shared with hot loops: do not modify. */
    @Internal
    public int[] offsets() {
        return offsets;
    }

    /** Shared with hot loops: do not modify. */
    @Internal
    public int[] neighbours() {
        return neighbours;
    }

    @Override
    public Network restrictTo(NodeIds subset) {
        int[] rows = nodes.rowsOf(subset);
        if (rows.length == nodes.size()) {
            return this;
        }
        int[] newRow = new int[nodes.size()];
        Arrays.fill(newRow, -1);
        for (int i = 0; i < rows.length; i++) {
            newRow[rows[i]] = i;
        }
        int[] keptOffsets = new int[rows.length + 1];
        int[] kept = new int[neighbours.length];
        BitSet keptDeclared = new BitSet();
        int count = 0;
        for (int i = 0; i < rows.length; i++) {
            for (int edge = offsets[rows[i]]; edge < offsets[rows[i] + 1]; edge++) {
                if (newRow[neighbours[edge]] >= 0) {
                    kept[count++] = newRow[neighbours[edge]];
                }
            }
            keptOffsets[i + 1] = count;
            keptDeclared.set(i, declared.get(rows[i]));
        }
        return new Network(subset, keptOffsets, Arrays.copyOf(kept, count), keptDeclared);
    }

    @Override
    public void addTo(ContentHash hash) {
        nodes.addTo(hash);
        hash.add(kind().name()).add(offsets).add(neighbours);
    }
}
