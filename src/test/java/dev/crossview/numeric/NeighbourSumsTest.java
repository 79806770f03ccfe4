package dev.crossview.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class NeighbourSumsTest {
    @Property(seed = "1", tries = 60)
    void tilesGiveTheSumsOfDoublesToSevenDigitsOnAnyThreadCount(
            @ForAll @IntRange(min = 1, max = 150) int n,
            @ForAll @IntRange(min = 2, max = 9) int vectors,
            @ForAll long seed) {
        Random random = new Random(seed);
        int width = vectors * Kernels.LANES;
        int[] ends = random.ints(6L * n, 0, n).toArray();
        RowGroups neighbours = RowGroups.byKey(ends, n);
        Arrays.setAll(neighbours.rows(), i -> ends[neighbours.rows()[i] ^ 1]);
        double[] block = random.doubles((long) n * width, -1, 1).toArray();
        NeighbourSums tiled = new TiledSums(neighbours);

        double[] serial = negatedSums(tiled, block, width, ThreadPool.SERIAL);

        assertThat(serial)
                .containsExactly(
                        negatedSums(NeighbourSums.of(neighbours), block, width, ThreadPool.SERIAL), within(1e-5));
        assertThat(negatedSums(tiled, block, width, ThreadPool.of(3))).isEqualTo(serial);
    }

    /** The sign shows that each row is handed on once, after it is written. */
    private static double[] negatedSums(NeighbourSums sums, double[] block, int width, ThreadPool pool) {
        double[] product = new double[block.length];
        sums.write(block, product, width, pool, (range, from, to) -> {
            for (int i = from * width; i < to * width; i++) {
                product[i] = -product[i];
            }
        });
        return product;
    }
}
