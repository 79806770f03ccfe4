package dev.crossview.fit.partition;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crossview.numeric.Points;
import dev.crossview.numeric.ThreadPool;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NearestNeighboursTest {
    private static final int WANTED = 5;

    private static double recall(int n, int width, ThreadPool pool) {
        double[] values = new Random(1).doubles((long) n * width).toArray();
        WeightedGraph graph = NearestNeighbours.graph(new Points(n, width, values), WANTED, 1, pool);
        int found = 0;
        for (int point = 0; point < 100; point++) {
            int own = point;
            Set<Integer> truth = IntStream.range(0, n)
                    .filter(other -> other != own)
                    .boxed()
                    .sorted(Comparator.comparingDouble(other -> IntStream.range(0, width)
                            .mapToDouble(column ->
                                    Math.pow(values[own * width + column] - values[other * width + column], 2))
                            .sum()))
                    .limit(WANTED)
                    .collect(Collectors.toSet());
            int first = graph.offsets()[point];
            found += (int) Arrays.stream(graph.neighbours(), first, first + WANTED)
                    .distinct()
                    .filter(truth::contains)
                    .count();
        }
        return found / (100.0 * WANTED);
    }

    @Test
    void aSmallTableIsExact() {
        assertThat(recall(200, 6, ThreadPool.SERIAL)).isEqualTo(1);
    }

    @Test
    void aLargerOneFindsNearlyAll() {
        assertThat(recall(1500, 4, ThreadPool.of(3))).isGreaterThan(0.95);
    }
}
