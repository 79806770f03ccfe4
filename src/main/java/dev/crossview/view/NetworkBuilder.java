package dev.crossview.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Collects edges in any order. Loops are removed and repeats merged; a node exists if declared or on an edge. */
public final class NetworkBuilder {
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<String> ids = new ArrayList<>();
    private final BitSet declared = new BitSet();
    private final BitSet present = new BitSet();
    private int[] ends = new int[1024];
    private int endCount;

    NetworkBuilder() {}

    /** Keeps a node even if it has no edges. */
    public NetworkBuilder addNode(String id) {
        int node = number(id);
        declared.set(node);
        present.set(node);
        return this;
    }

    public NetworkBuilder addEdge(String from, String to) {
        return addEdge(number(from), number(to));
    }

    /** Adds an edge between two results of {@link #number}. */
    public NetworkBuilder addEdge(int from, int to) {
        if (from != to) {
            if (endCount == ends.length) {
                ends = Arrays.copyOf(ends, 2 * ends.length);
            }
            ends[endCount++] = from;
            ends[endCount++] = to;
            present.set(from);
            present.set(to);
        }
        return this;
    }

    /** This builder's number for an id, which spares callers a look-up for every edge. */
    public int number(String id) {
        return numbers.computeIfAbsent(id, unseen -> {
            ids.add(unseen);
            return ids.size() - 1;
        });
    }

    public Network build() {
        NodeIds nodes = NodeIds.of(present.stream().mapToObj(ids::get).toList());
        int[] rowOf = new int[ids.size()];
        BitSet declaredRows = new BitSet();
        for (int row = 0; row < nodes.size(); row++) {
            int node = number(nodes.get(row));
            rowOf[node] = row;
            declaredRows.set(row, declared.get(node));
        }
        int[] offsets = new int[nodes.size() + 1];
        for (int end = 0; end < endCount; end++) {
            offsets[rowOf[ends[end]] + 1]++;
        }
        Arrays.parallelPrefix(offsets, Integer::sum);
        int[] next = offsets.clone();
        int[] neighbours = new int[endCount];
        for (int end = 0; end < endCount; end++) {
            neighbours[next[rowOf[ends[end]]]++] = rowOf[ends[end ^ 1]];
        }
        return Network.ofRows(nodes, offsets, mergeRepeats(offsets, neighbours), declaredRows);
    }

    /** Sorts each row, closes it up, and moves the offsets to match. */
    private static int[] mergeRepeats(int[] offsets, int[] neighbours) {
        int kept = 0;
        int from = 0;
        for (int row = 1; row < offsets.length; row++) {
            int to = offsets[row];
            Arrays.sort(neighbours, from, to);
            int previous = -1;
            for (int edge = from; edge < to; edge++) {
                if (neighbours[edge] != previous) {
                    previous = neighbours[edge];
                    neighbours[kept++] = previous;
                }
            }
            offsets[row] = kept;
            from = to;
        }
        return kept == neighbours.length ? neighbours : Arrays.copyOf(neighbours, kept);
    }
}
