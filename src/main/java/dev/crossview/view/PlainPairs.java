package dev.crossview.view;

import java.util.Arrays;
import java.util.BitSet;

/** Merges rows that have neither weights nor direction, in the room of the network itself. */
final class PlainPairs {
    private final int[] offsets;
    private final int[] entries;
    private long repeatedEdges;
    private long reversedEdges;

    /** Files each edge under both its ends, as twice the other end, plus one if that end came first. */
    PlainPairs(int[] ends, int endCount, int[] rowOf, int[] offsets) {
        this.offsets = offsets;
        int[] next = offsets.clone();
        entries = new int[endCount];
        for (int end = 0; end < endCount; end += 2) {
            int from = rowOf[ends[end]];
            int to = rowOf[ends[end + 1]];
            entries[next[from]++] = to << 1;
            entries[next[to]++] = from << 1 | 1;
        }
    }

    Network network(NodeIds nodes, BitSet declared) {
        return Network.ofRows(nodes, offsets, mergeRepeats(), declared);
    }

    /** Known once the network is built. */
    Cleaning cleaning(long selfLoops) {
        return new Cleaning(selfLoops, repeatedEdges, reversedEdges, 0, 0, 0, 0);
    }

    /** Turns entries into neighbours: sorts each row, closes it up, and moves the offsets to match. */
    private int[] mergeRepeats() {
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
