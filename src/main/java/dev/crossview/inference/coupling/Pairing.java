package dev.crossview.inference.coupling;

import dev.crossview.numeric.RowGroups;
import java.util.Arrays;

/**
 * Which inner rows meet which outer rows under one permutation, cut into blocks that fit the cache. A node that is
 * informative in fewer than two views adds exactly 0 to the likelihood of any table with the right marginals, and is
 * left out.
 */
abstract sealed class Pairing permits TwoViewPairing, ManyViewPairing {
    static final int GROUPS_PER_BLOCK = 64;
    static final int MEMBERS_PER_BLOCK = 512;

    protected final Layout layout;
    protected final int[] starts;
    protected final int[] innerRows;
    final RowGroups groups;
    int groupCount;

    Pairing(Layout layout) {
        this.layout = layout;
        starts = new int[layout.nodes() + 2];
        innerRows = new int[layout.nodes() + 1];
        groups = new RowGroups(starts, innerRows);
    }

    static Pairing of(Layout layout) {
        return layout.marginals().views() == 2 ? new TwoViewPairing(layout) : new ManyViewPairing(layout);
    }

    /** Pairs the nodes {@code order[0][i]}, {@code order[1][i]}, … for each i. The first order is the identity. */
    abstract void arrange(int[][] order);

    /** Writes the outer rows of some groups end to end. */
    abstract void outerRows(int from, int to, double[] out);

    final int members() {
        return starts[groupCount];
    }

    /** Where the block that starts at a group ends. */
    final int blockEnd(int from) {
        int to = Math.min(groupCount, from + GROUPS_PER_BLOCK);
        if (starts[to] - starts[from] > MEMBERS_PER_BLOCK) {
            int found = Arrays.binarySearch(starts, from, to, starts[from] + MEMBERS_PER_BLOCK);
            return found >= 0 ? found : -found - 2;
        }
        return to;
    }
}
