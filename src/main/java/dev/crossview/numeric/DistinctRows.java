package dev.crossview.numeric;

import java.util.Arrays;

/**
 * The distinct rows of a table, numbered in order of first appearance.
 *
 * @param classOf for each row, the number of the distinct row that it equals
 * @param firstRow for each distinct row, where it first appears
 */
public record DistinctRows(int[] classOf, int[] firstRow) {
    public static DistinctRows of(double[] table, int width) {
        int rows = table.length / width;
        int bits = 34 - Integer.numberOfLeadingZeros(rows);
        int[] classInSlot = new int[1 << bits];
        Arrays.fill(classInSlot, -1);
        int[] classOf = new int[rows];
        int[] firstRow = new int[rows];
        int count = 0;
        for (int row = 0; row < rows; row++) {
            int slot = (int) (hash(table, row * width, width) >>> (Long.SIZE - bits));
            while (classInSlot[slot] >= 0 && !equal(table, firstRow[classInSlot[slot]] * width, row * width, width)) {
                slot = (slot + 1) & (classInSlot.length - 1);
            }
            if (classInSlot[slot] < 0) {
                firstRow[count] = row;
                classInSlot[slot] = count++;
            }
            classOf[row] = classInSlot[slot];
        }
        return new DistinctRows(classOf, Arrays.copyOf(firstRow, count));
    }

    public int count() {
        return firstRow.length;
    }

    private static long hash(double[] table, int from, int width) {
        long hash = 0;
        for (int i = from; i < from + width; i++) {
            hash = (hash ^ Double.doubleToLongBits(table[i])) * 0x9e3779b97f4a7c15L;
            hash ^= hash >>> 32;
        }
        return hash * 0xbf58476d1ce4e5b9L;
    }

    private static boolean equal(double[] table, int first, int second, int width) {
        return Arrays.equals(table, first, first + width, table, second, second + width);
    }
}
