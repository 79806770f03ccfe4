package dev.crossview.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KMeansTest {
    @ParameterizedTest
    @ValueSource(ints = {500, 45_000})
    void recoversSeparateClustersOnAnyThreadCount(int n) {
        Random random = new Random(n);
        double[] points = new double[2 * n];
        Arrays.setAll(points, i -> (i % 2 == 0 ? 30 * (i / 2 % 5) : 0) + random.nextGaussian());

        int[] labels = KMeans.labels(points, n, 2, 5, 1, ThreadPool.SERIAL);

        assertThat(Arrays.copyOf(labels, 5)).doesNotHaveDuplicates();
        assertThat(IntStream.range(0, n).filter(point -> labels[point] != labels[point % 5]))
                .isEmpty();
        assertThat(KMeans.labels(points, n, 2, 5, 1, ThreadPool.of(3))).isEqualTo(labels);
    }

    @Test
    void leavesClustersEmptyWhenPointsRunOut() {
        int[] labels = KMeans.labels(new double[] {1, 1, 1, 5, 5}, 5, 1, 4, 1, ThreadPool.SERIAL);

        assertThat(labels).containsExactly(labels[0], labels[0], labels[0], labels[3], labels[3]);
        assertThat(labels[0]).isNotEqualTo(labels[3]);
    }
}
