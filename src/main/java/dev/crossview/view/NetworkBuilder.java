package dev.crossview.view;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Collects edges in any order. Loops are removed and repeats merged; a node exists if declared or on an edge. */
public final class NetworkBuilder {
    /** How many ids are looked up together. */
    private static final int BATCH = 256;

    private final IdNumbers numbers = new IdNumbers();
    private final BitSet declared = new BitSet();
    private final long maxEnds = 2 * Limit.EDGES.value();
    private final int[] queueBounds = new int[BATCH + 1];
    private char[] queue = new char[0];
    private int queued;
    private boolean built;
    private int[] ends = new int[0];
    private int endCount;
    private long selfLoops;
    private long repeatedEdges;
    private long reversedEdges;

    NetworkBuilder() {}

    /** Keeps a node even if it has no edges. */
    public NetworkBuilder addNode(String id) {
        declared.set(number(id));
        return this;
    }

    /** Joins two nodes, and adds them if they are new. Self-loops are dropped and repeated edges merged. */
    public NetworkBuilder addEdge(String from, String to) {
        return addEdge(number(from), number(to));
    }

    /** Adds an edge between two results of {@link #number}. */
    @Internal
    public NetworkBuilder addEdge(int from, int to) {
        reserve(2);
        ends[endCount++] = from;
        ends[endCount++] = to;
        return this;
    }

    /** Adds an edge between two ids that lie in a buffer, which is free to change afterwards. It allocates nothing. */
    @Internal
    public NetworkBuilder addEdge(char[] text, int from, int to, int otherFrom, int otherTo) {
        queue(text, from, to);
        queue(text, otherFrom, otherTo);
        if (queued == BATCH || queueBounds[queued] > 256 * BATCH) {
            numberQueue();
        }
        return this;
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
        }
    }

    /** This builder's number for an id. Numbers count from 0, and spare callers a look-up for every edge. */
    @Internal
    public int number(String id) {
        return numbers.number(id.toCharArray(), 0, id.length());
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
        int[] entries = scatter(rowOf, offsets);
        // The edges as given are as large as the network, and closing up its rows takes that room again.
        ends = new int[0];
        built = true;
        return Network.ofRows(nodes, offsets, mergeRepeats(offsets, entries), declaredRows);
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
        return new Cleaning(selfLoops, repeatedEdges, reversedEdges, 0, 0, 0, 0);
    }

    private void removeLoops() {
        int kept = 0;
        for (int end = 0; end < endCount; end += 2) {
            if (ends[end] != ends[end + 1]) {
                ends[kept++] = ends[end];
                ends[kept++] = ends[end + 1];
            }
        }
        selfLoops += (endCount - kept) / 2;
        endCount = kept;
    }

    /** Files each edge under both its ends, as twice the other end, plus one if that end came first. */
    private int[] scatter(int[] rowOf, int[] offsets) {
        int[] next = offsets.clone();
        int[] entries = new int[endCount];
        for (int end = 0; end < endCount; end += 2) {
            int from = rowOf[ends[end]];
            int to = rowOf[ends[end + 1]];
            entries[next[from]++] = to << 1;
            entries[next[to]++] = from << 1 | 1;
        }
        return entries;
    }

    /** Turns entries into neighbours: sorts each row, closes it up, and moves the offsets to match. */
    private int[] mergeRepeats(int[] offsets, int[] entries) {
        long repeated = 0;
        long reversed = 0;
        int kept = 0;
        int from = 0;
        for (int row = 1; row < offsets.length; row++) {
            int to = offsets[row];
            Arrays.sort(entries, from, to);
            int previous = -1;
            for (int i = from; i < to; i++) {
                int entry = entries[i];
                if (entry == previous) {
                    repeated++;
                } else if (entry >> 1 == previous >> 1) {
                    reversed++;
                } else {
                    entries[kept++] = entry >> 1;
                }
                previous = entry;
            }
            offsets[row] = kept;
            from = to;
        }
        repeatedEdges = repeated / 2;
        reversedEdges = reversed / 2;
        return kept == entries.length ? entries : Arrays.copyOf(entries, kept);
    }
}
