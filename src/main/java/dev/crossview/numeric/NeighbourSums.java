package dev.crossview.numeric;

/** Multiplies a symmetric matrix of zeros and ones, such as an adjacency matrix, with blocks of padded rows. */
public interface NeighbourSums {
    /** A block of more rows than this does not fit the cache, and is summed in single precision. */
    int MAX_ROWS_IN_DOUBLES = 50_000;

    /**
     * Writes for each row the sum of its neighbours' rows of the block, which is not modified.
     *
     * @param then is given each range of rows once that is written, while it is in the cache
     */
    void write(double[] block, double[] product, int width, ThreadPool pool, ThreadPool.RangeTask then);

    static NeighbourSums of(RowGroups neighbours) {
        if (neighbours.count() > MAX_ROWS_IN_DOUBLES) {
            return new TiledSums(neighbours);
        }
        return (block, product, width, pool, then) -> pool.forEachRange(neighbours.count(), 2048, (range, from, to) -> {
            Kernels.BEST.sumRows(product, from * width, block, width, neighbours, from, to);
            then.run(range, from, to);
        });
    }
}
