package dev.crossview.inference.labels;

import java.util.Arrays;

/** Counts the occupied cells of a table of labels that is too large to lay out. One thread's. */
public final class SparseTable {
    private final long[] keys;
    private final int[] cellInSlot;
    private final int[] cellOf;
    private final int[] counts;
    private final int shift;

    public SparseTable(int nodes) {
        int bits = Integer.SIZE + 1 - Integer.numberOfLeadingZeros(nodes);
        shift = Long.SIZE - bits;
        keys = new long[1 << bits];
        cellInSlot = new int[keys.length];
        cellOf = new int[nodes];
        counts = new int[nodes];
    }

    /** The nodes in each occupied cell, followed by zeros. The array is reused. */
    public int[] count(int[][] labels, int[][] order) {
        Arrays.setAll(cellOf, node -> labels[0][order[0][node]]);
        for (int view = 1; view < labels.length; view++) {
            split(labels[view], order[view]);
        }
        Arrays.fill(counts, 0);
        for (int cell : cellOf) {
            counts[cell]++;
        }
        return counts;
    }

    /** Cuts the cells by one more view and numbers them afresh, so that no number of views can overflow a key. */
    private void split(int[] labels, int[] order) {
        Arrays.fill(keys, -1);
        int cells = 0;
        for (int node = 0; node < cellOf.length; node++) {
            long key = (long) cellOf[node] << Integer.SIZE | labels[order[node]];
            int slot = (int) ((key * 0x9e3779b97f4a7c15L) >>> shift);
            while (keys[slot] != key && keys[slot] >= 0) {
                slot = (slot + 1) & (keys.length - 1);
            }
            if (keys[slot] < 0) {
                keys[slot] = key;
                cellInSlot[slot] = cells++;
            }
            cellOf[node] = cellInSlot[slot];
        }
    }
}
