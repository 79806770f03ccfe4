package dev.crossview.view;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Collects edges in any order. Loops are removed and repeats merged; a node exists if declared or on an edge. */
public final class NetworkBuilder {
    private final IdNumbers numbers = new IdNumbers();
    private final BitSet declared = new BitSet();
    private final long mostEnds = 2 * Limit.EDGES.value();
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

    public NetworkBuilder addEdge(String from, String to) {
        return addEdge(number(from), number(to));
    }

    /** Adds an edge between two results of {@link #number}. */
    public NetworkBuilder addEdge(int from, int to) {
        if (from == to) {
            selfLoops++;
            return this;
        }
        if (endCount == ends.length) {
            if (endCount == mostEnds) {
                throw Limit.EDGES.exceeded("The network has");
            }
            ends = Arrays.copyOf(ends, (int) Math.min(mostEnds, 1024L + endCount + endCount / 4 * 2));
        }
        ends[endCount++] = from;
        ends[endCount++] = to;
        return this;
    }

    /** This builder's number for an id, counted from 0 as ids first appear. It spares a look-up for every edge. */
    public int number(String id) {
        return number(id.toCharArray(), 0, id.length());
    }

    /** The same for an id that lies in a buffer. Nothing is allocated unless the id is new. */
    public int number(char[] text, int from, int to) {
        return numbers.number(text, from, to);
    }

    /** The id behind a result of {@link #number}. */
    public String id(int number) {
        return numbers.id(number);
    }

    public Network build() {
        return build(numbers::id);
    }

    /** Builds with other ids, for sources whose edges refer to nodes by a key. The function takes a node's number. */
    public Network build(IntFunction<String> idOf) {
        record Node(String id, int number) {}
        int[] degrees = new int[numbers.size()];
        for (int end = 0; end < endCount; end++) {
            degrees[ends[end]]++;
        }
        Node[] sorted = IntStream.range(0, degrees.length)
                .filter(number -> degrees[number] > 0 || declared.get(number))
                .mapToObj(number -> new Node(idOf.apply(number), number))
                .sorted(Comparator.comparing(Node::id))
                .toArray(Node[]::new);
        int[] rowOf = new int[degrees.length];
        int[] offsets = new int[sorted.length + 1];
        BitSet declaredRows = new BitSet();
        for (int row = 0; row < sorted.length; row++) {
            int number = sorted[row].number();
            rowOf[number] = row;
            offsets[row + 1] = offsets[row] + degrees[number];
            declaredRows.set(row, declared.get(number));
        }
        NodeIds nodes = NodeIds.of(Arrays.stream(sorted).map(Node::id).toList());
        return Network.ofRows(nodes, offsets, mergeRepeats(offsets, scatter(rowOf, offsets)), declaredRows);
    }

    /** The loops, repeats and reversed edges that the last build left out. */
    public Cleaning cleaning() {
        return new Cleaning(selfLoops, repeatedEdges, reversedEdges, 0, 0, 0, 0);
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
