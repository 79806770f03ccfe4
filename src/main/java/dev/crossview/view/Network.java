package dev.crossview.view;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A graph without loops, whose edges may have weights and direction. It is held in compressed sparse rows: each joined
 * pair is stored from both its ends, whichever way it points, with neighbours ascending.
 */
public final class Network implements View {
    /** The number of steps in which {@link #ranks} tells sizes apart. */
    @Internal
    public static final int MAX_RANK = 64;

    private static final double[] NO_WEIGHTS = {};

    private final NodeIds nodes;
    private final int[] offsets;
    private final int[] neighbours;
    private final BitSet declared;
    private final EdgeType type;
    private final double[] weights;
    private byte @Nullable [] ranks;

    /** Chooses pairs of nodes by their rows. */
    @Internal
    public interface PairFilter {
        boolean keeps(int lower, int higher);
    }

    /** Takes an edge by the rows of its ends, with the weight 1 if it has none. */
    @Internal
    public interface EdgeVisitor<E extends Exception> {
        void visit(int from, int to, double weight) throws E;
    }

    private Network(NodeIds nodes, int[] offsets, int[] neighbours, BitSet declared, EdgeType type, double[] weights) {
        this.nodes = nodes;
        this.offsets = offsets;
        this.neighbours = neighbours;
        this.declared = declared;
        this.type = type;
        this.weights = weights;
    }

    /** Starts an empty network with neither weights nor direction. */
    public static NetworkBuilder builder() {
        return builder(EdgeType.PLAIN);
    }

    /** Starts an empty network whose edges are of the given type. */
    public static NetworkBuilder builder(EdgeType type) {
        return new NetworkBuilder(type);
    }

    /** Takes ownership of rows that are already symmetric, ascending, and free of loops and repeats. */
    @Internal
    public static Network ofRows(NodeIds nodes, int[] offsets, int[] neighbours, BitSet declared) {
        return ofRows(nodes, offsets, neighbours, declared, EdgeType.PLAIN, NO_WEIGHTS);
    }

    /** The same with {@link #weights}. */
    @Internal
    public static Network ofRows(
            NodeIds nodes, int[] offsets, int[] neighbours, BitSet declared, EdgeType type, double[] weights) {
        if (offsets.length != nodes.size() + 1 || offsets[nodes.size()] != neighbours.length) {
            throw new IllegalArgumentException("offsets do not match the nodes and neighbours");
        }
        if (weights.length != (type.plain() ? 0 : neighbours.length)) {
            throw new IllegalArgumentException("weights do not match the neighbours");
        }
        return new Network(nodes, offsets, neighbours, declared, type, weights);
    }

    @Override
    public ViewKind kind() {
        return ViewKind.NETWORK;
    }

    @Override
    public NodeIds nodes() {
        return nodes;
    }

    /** Whether the edges have weights or direction. */
    public EdgeType edgeType() {
        return type;
    }

    /** The number of pairs of nodes that are joined, in either direction or both. */
    public int edgeCount() {
        return neighbours.length / 2;
    }

    /** How many pairs of a directed network are joined both ways. 0 if it is undirected. */
    @Internal
    public int mutualPairs() {
        return type.directed()
                ? (int) Arrays.stream(weights).filter(w -> !Double.isNaN(w)).count() - edgeCount()
                : 0;
    }

    /** The number of a node's neighbours, whatever the weights and directions. */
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

    /** {@link #weightAt} of every end, or nothing in a plain network. Do not modify. */
    @Internal
    public double[] weights() {
        return weights;
    }

    /** The weight of the edge to {@code neighbours()[end]}: 1 if it has none, and NaN if it only points the other way. */
    @Internal
    public double weightAt(int end) {
        return weights.length == 0 ? 1 : weights[end];
    }

    /** The weight of the edge from one row to another: 1 if it has none, and NaN if there is no such edge. */
    @Internal
    public double weight(int from, int to) {
        int end = Arrays.binarySearch(neighbours, offsets[from], offsets[from + 1], to);
        return end < 0 ? Double.NaN : weightAt(end);
    }

    /**
     * All that the statistics may see of {@link #weights}: each one's sign times the rank of its size, from 1 for the
     * weakest or most distant 64th of the edges to {@link #MAX_RANK}, or 0 in place of NaN. Do not modify.
     */
    @Internal
    public synchronized byte[] ranks() {
        if (ranks == null) {
            ranks = type.plain() ? new byte[0] : WeightRanks.of(this);
        }
        return ranks;
    }

    /** For each end, the place of the same pair in the neighbour's row. */
    @Internal
    public int[] opposites() {
        // Neighbours ascend, so each node's ends are met in their own order.
        int[] next = offsets.clone();
        int[] opposites = new int[neighbours.length];
        Arrays.setAll(opposites, end -> next[neighbours[end]]++);
        return opposites;
    }

    /** Visits each edge once, row by row. An undirected one is seen from its lower row. */
    @Internal
    public <E extends Exception> void forEachEdge(EdgeVisitor<E> visitor) throws E {
        for (int node = 0; node < nodes.size(); node++) {
            for (int end = offsets[node]; end < offsets[node + 1]; end++) {
                if (!Double.isNaN(weightAt(end)) && (type.directed() || node < neighbours[end])) {
                    visitor.visit(node, neighbours[end], weightAt(end));
                }
            }
        }
    }

    @Override
    public Network restrictTo(NodeIds subset) {
        return Subnetworks.induced(this, subset);
    }

    /** Row i of the result is row {@code order[i]} of this network. The ids stay where they are. */
    @Internal
    public Network reordered(int[] order) {
        return Subnetworks.reordered(this, order);
    }

    /** As an edge list would give it. */
    @Internal
    public Network withoutIsolatedNodes() {
        return restrictTo(nodes.select(IntStream.range(0, nodes.size())
                .filter(node -> degree(node) > 0)
                .toArray()));
    }

    /** The same nodes with only some of the pairs. */
    @Internal
    public Network filtered(PairFilter filter) {
        return Subnetworks.filtered(this, filter);
    }

    /** Built anew from the edges whose weights pass. Nodes whose ids are spellings of one id become one. */
    @Internal
    public Network rebuilt(DoublePredicate passes) {
        NetworkBuilder kept = builder(type);
        declared.stream().mapToObj(nodes::get).forEach(kept::addNode);
        forEachEdge((from, to, weight) -> {
            if (passes.test(weight)) {
                kept.addEdge(nodes.get(from), nodes.get(to), weight);
            }
        });
        return kept.build();
    }

    /** The same pairs without weights and direction. */
    @Internal
    public Network plain() {
        return type.plain() ? this : ofRows(nodes, offsets, neighbours, declared);
    }

    @Override
    public void addTo(ContentHash hash) {
        addPairsTo(hash);
        if (!type.plain()) {
            hash.add(type.weighting().name()).add(type.directed() ? 1 : 0).add(weights);
        }
    }

    @Internal
    @Override
    public void addFitInputTo(ContentHash hash) {
        addPairsTo(hash);
        if (!type.plain()) {
            hash.add(ranks());
        }
    }

    private void addPairsTo(ContentHash hash) {
        nodes.addTo(hash);
        hash.add(kind().name()).add(offsets).add(neighbours);
    }
}
