package dev.crossview.numeric;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Groups of rows of a table, such as the neighbours of each node. The members of group g are {@code rows[starts[g]]} up
 * to, but not including, {@code rows[starts[g + 1]]}.
 */
public record RowGroups(int[] starts, int[] rows) {
    /** Gathers the positions that hold each key from 0 to {@code keys − 1}. Negative keys are left out. */
    public static RowGroups byKey(int[] keyOf, int keys) {
        int[] starts = new int[keys + 1];
        for (int key : keyOf) {
            if (key >= 0) {
                starts[key + 1]++;
            }
        }
        for (int key = 0; key < keys; key++) {
            starts[key + 1] += starts[key];
        }
        int[] next = starts.clone();
        int[] rows = new int[starts[keys]];
        for (int position = 0; position < keyOf.length; position++) {
            if (keyOf[position] >= 0) {
                rows[next[keyOf[position]]++] = position;
            }
        }
        return new RowGroups(starts, rows);
    }

    public int count() {
        return starts.length - 1;
    }

    public int size(int group) {
        return starts[group + 1] - starts[group];
    }

    public IntStream rowsOf(int group) {
        return Arrays.stream(rows, starts[group], starts[group + 1]);
    }
}
