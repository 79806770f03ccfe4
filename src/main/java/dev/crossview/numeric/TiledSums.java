package dev.crossview.numeric;

import static dev.crossview.numeric.Kernels.FLOAT_ROW;

import java.util.Arrays;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Sums neighbours' rows without waiting for memory. The sums of one tile of rows stay in the cache, while the block is read
 * from first row to last. A sum has seven digits, and its terms are added in the order of their rows whatever the tiles.
 */
final class TiledSums implements NeighbourSums {
    /** A tile's sums take at most 4 MB. With smaller tiles the block would be read too often. */
    private static final int MAX_TILE_BITS = 16;

    private static final int MIN_TILES = 8;
    private static final int ROWS_PER_TASK = 1024;

    private final int rows;
    private final int tileBits;

    /** For each tile, the edges into it in the order of their sources. A target counts from the tile's first row. */
    private final int[][] sources;

    private final char[][] targets;
    private final float[] table;
    private final Queue<float[]> idle = new ConcurrentLinkedQueue<>();

    TiledSums(RowGroups neighbours) {
        rows = neighbours.count();
        tileBits = Math.min(MAX_TILE_BITS, 31 - Integer.numberOfLeadingZeros(Math.max(1, rows / MIN_TILES)));
        int tiles = ThreadPool.ranges(rows, 1 << tileBits);
        sources = new int[tiles][];
        targets = new char[tiles][];
        for (int tile = 0; tile < tiles; tile++) {
            int edges = neighbours.starts()[Math.min(rows, (tile + 1) << tileBits)]
                    - neighbours.starts()[tile << tileBits];
            sources[tile] = new int[edges];
            targets[tile] = new char[edges];
        }
        int[] filled = new int[tiles];
        for (int source = 0; source < rows; source++) {
            for (int edge = neighbours.starts()[source]; edge < neighbours.starts()[source + 1]; edge++) {
                int tile = neighbours.rows()[edge] >>> tileBits;
                sources[tile][filled[tile]] = source;
                targets[tile][filled[tile]++] = (char) (neighbours.rows()[edge] - (tile << tileBits));
            }
        }
        table = new float[Math.multiplyExact(rows, FLOAT_ROW)];
    }

    @Override
    public void write(double[] block, double[] product, int width, ThreadPool pool, ThreadPool.RangeTask then) {
        for (int column = 0; column < width; column += FLOAT_ROW) {
            int first = column;
            int columns = Math.min(FLOAT_ROW, width - column);
            pool.forEachRange(rows, ROWS_PER_TASK, (range, from, to) -> narrow(block, width, first, columns, from, to));
            pool.forEachRange(rows, 1 << tileBits, (tile, from, to) -> {
                float[] sums = Objects.requireNonNullElseGet(idle.poll(), () -> new float[FLOAT_ROW << tileBits]);
                Kernels.BEST.addFloatRows(sums, targets[tile], table, sources[tile]);
                for (int row = from; row < to; row += ROWS_PER_TASK) {
                    int end = Math.min(to, row + ROWS_PER_TASK);
                    widen(sums, (row - from) * FLOAT_ROW, product, row * width + first, end - row, width, columns);
                    if (first + columns == width) {
                        then.run(tile, row, end);
                    }
                }
                idle.add(sums);
            });
        }
    }

    /** Columns past the block's keep what they held, and their sums are not read. */
    private void narrow(double[] block, int width, int first, int columns, int from, int to) {
        for (int row = from; row < to; row++) {
            for (int column = 0; column < columns; column++) {
                table[row * FLOAT_ROW + column] = (float) block[row * width + first + column];
            }
        }
    }

    /** Leaves the sums zero. */
    private static void widen(float[] sums, int from, double[] product, int at, int count, int width, int columns) {
        for (int row = 0; row < count; row++) {
            for (int column = 0; column < columns; column++) {
                product[at + row * width + column] = sums[from + row * FLOAT_ROW + column];
            }
        }
        Arrays.fill(sums, from, from + count * FLOAT_ROW, 0);
    }
}
