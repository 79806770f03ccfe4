package dev.crossview.view;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Collects edges in any order. Loops are removed, and repeats merged as the {@link EdgeType} says. In an undirected
 * network the two directions of a pair are repeats, unless every pair comes both ways with one weight, as in a
 * symmetric matrix: then each counts once. A node exists if it is declared or on an edge.
 */
public final class NetworkBuilder {
    /** How many ids are looked up together. */
    private static final int BATCH = 256;

    private final EdgeType type;
    private final IdNumbers numbers = new IdNumbers();
    private final BitSet declared = new BitSet();
    private final long maxEnds = 2 * Limit.EDGES.value();
    private final int[] queueBounds = new int[BATCH + 1];
    private final double[] queuedWeights = new double[BATCH / 2];
    private char[] queue = new char[0];
    private int queued;
    private boolean built;
    private int[] ends = new int[0];
    private double[] weights = new double[0];
    private int endCount;
    private long selfLoops;
    private Cleaning cleaning = Cleaning.NONE;

    NetworkBuilder(EdgeType type) {
        this.type = type;
    }

    /** Keeps a node even if it has no edges. */
    public NetworkBuilder addNode(String id) {
        declared.set(number(id));
        return this;
    }

    /** Joins two nodes, and adds them if they are new. Where edges have weights, this one has weight 1. */
    public NetworkBuilder addEdge(String from, String to) {
        return addEdge(from, to, 1);
    }

    /**
     * Joins two nodes with a weight or distance, which a network without weights ignores.
     *
     * @throws InputException if it is not finite, or is a negative distance
     */
    public NetworkBuilder addEdge(String from, String to, double weight) {
        return addEdge(number(from), number(to), weight);
    }

    /** Adds an edge between two results of {@link #number}. */
    @Internal
    public NetworkBuilder addEdge(int from, int to) {
        return addEdge(from, to, 1);
    }

    @Internal
    public NetworkBuilder addEdge(int from, int to, double weight) {
        reserve(2);
        if (type.weighted()) {
            weights[endCount / 2] = checked(weight);
        }
        ends[endCount++] = from;
        ends[endCount++] = to;
        return this;
    }

    /** Adds an edge between two tidy ids that lie in a buffer, which is free to change afterwards. It allocates nothing. */
    @Internal
    public NetworkBuilder addEdge(char[] text, int from, int to, int otherFrom, int otherTo, double weight) {
        if (type.weighted()) {
            queuedWeights[queued / 2] = checked(weight);
        }
        queue(text, from, to);
        queue(text, otherFrom, otherTo);
        if (queued == BATCH || queueBounds[queued] > 256 * BATCH) {
            numberQueue();
        }
        return this;
    }

    private double checked(double weight) {
        if (!Double.isFinite(weight)) {
            throw new InputException("BAD_WEIGHT", "An edge's weight is " + weight + ", which is no finite number.");
        }
        if (weight < 0 && type.weighting() == EdgeType.Weighting.DISTANCES) {
            throw new InputException("BAD_WEIGHT", "An edge's distance is " + weight + ", which is negative.");
        }
        // Turns -0.0 into 0.0, so that equal networks have equal bytes.
        return weight + 0.0;
    }

    private void queue(char[] text, int from, int to) {
        int start = queueBounds[queued];
        if (start + to - from > queue.length) {
            queue = Arrays.copyOf(queue, 2 * (start + to - from));
        }
        System.arraycopy(text, from, queue, start, to - from);
        queueBounds[++queued] = start + to - from;
    }

    private void numberQueue() {
        reserve(queued);
        numbers.numberAll(queue, queueBounds, queued, ends, endCount);
        if (type.weighted()) {
            System.arraycopy(queuedWeights, 0, weights, endCount / 2, queued / 2);
        }
        endCount += queued;
        queued = 0;
    }

    private void reserve(int more) {
        if (built) {
            throw new IllegalStateException("a builder builds one network");
        }
        if (endCount + more > ends.length) {
            if (endCount + more > maxEnds) {
                throw Limit.EDGES.exceeded("The network has");
            }
            ends = Arrays.copyOf(ends, (int) Math.min(maxEnds, 2L * BATCH + endCount + endCount / 2));
            weights = Arrays.copyOf(weights, type.weighted() ? ends.length / 2 : 0);
        }
    }

    /** This builder's number for an id. Numbers count from 0, and spare callers a look-up for every edge. */
    @Internal
    public int number(String id) {
        char[] tidy = Tidy.id(id).toCharArray();
        return numbers.number(tidy, 0, tidy.length);
    }

    /** The id behind a result of {@link #number}. */
    @Internal
    public String id(int number) {
        return numbers.id(number);
    }

    /** Ends the builder's use. */
    public Network build() {
        return build(numbers::id);
    }

    /** Builds with other ids, for sources whose edges refer to nodes by a key. The function takes a node's number. */
    @Internal
    public Network build(IntFunction<String> idOf) {
        numberQueue();
        removeLoops();
        int[] degrees = new int[numbers.size()];
        for (int end = 0; end < endCount; end++) {
            degrees[ends[end]]++;
        }
        int[] rowOf = new int[degrees.length];
        int[] present = IntStream.range(0, degrees.length)
                .filter(number -> degrees[number] > 0 || declared.get(number))
                .toArray();
        NodeIds nodes = sortById(present, idOf);
        int[] offsets = new int[present.length + 1];
        BitSet declaredRows = new BitSet();
        for (int row = 0; row < present.length; row++) {
            rowOf[present[row]] = row;
            offsets[row + 1] = offsets[row] + degrees[present[row]];
            declaredRows.set(row, declared.get(present[row]));
        }
        built = true;
        if (!type.plain()) {
            for (int end = 0; end < endCount; end++) {
                ends[end] = rowOf[ends[end]];
            }
            PairWeights pairs =
                    new PairWeights(type, nodes.size(), ends, endCount / 2, type.weighted() ? weights : null);
            release();
            cleaning = pairs.cleaning(selfLoops);
            return pairs.network(nodes, declaredRows);
        }
        PlainPairs pairs = new PlainPairs(ends, endCount, rowOf, offsets);
        release();
        Network network = pairs.network(nodes, declaredRows);
        cleaning = pairs.cleaning(selfLoops);
        return network;
    }

    /** The edges as given are as large as the network, and closing up its rows takes that room again. */
    private void release() {
        ends = new int[0];
        weights = new double[0];
    }

    /** Puts nodes' numbers in the order of their ids, and gives those ids. */
    private static NodeIds sortById(int[] numbers, IntFunction<String> idOf) {
        record Node(String id, int number) {}
        Node[] nodes = Arrays.stream(numbers)
                .mapToObj(number -> new Node(idOf.apply(number), number))
                .sorted(Comparator.comparing(Node::id))
                .toArray(Node[]::new);
        Arrays.setAll(numbers, row -> nodes[row].number());
        return NodeIds.of(Arrays.stream(nodes).map(Node::id).toList());
    }

    /** The loops, repeats and reversed edges that the build left out. */
    @Internal
    public Cleaning cleaning() {
        return cleaning;
    }

    private void removeLoops() {
        int kept = 0;
        for (int end = 0; end < endCount; end += 2) {
            if (ends[end] != ends[end + 1]) {
                if (type.weighted()) {
                    weights[kept / 2] = weights[end / 2];
                }
                ends[kept++] = ends[end];
                ends[kept++] = ends[end + 1];
            }
        }
        selfLoops += (endCount - kept) / 2;
        endCount = kept;
    }
}
