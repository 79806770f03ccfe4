package dev.crossview.fit.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.crossview.Shared;
import dev.crossview.io.ViewReader;
import dev.crossview.numeric.EigenSolver;
import dev.crossview.numeric.SmallEigen;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.Network;
import dev.crossview.view.NetworkBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommunityCountTest {
    @ParameterizedTest
    @ValueSource(strings = {"associated", "independent", "network-features"})
    void eigenvaluesMatchTheAuthorsPackage(String name) throws IOException {
        Path folder = Shared.path("oracle/analysis/" + name);
        ObjectMapper json = new ObjectMapper();
        double[] expected = json.convertValue(
                json.readTree(folder.resolve("expected.json").toFile()).get("betheHessianView1"), double[].class);
        BetheHessian hessian = new BetheHessian(
                (Network) ViewReader.network(folder.resolve("view1.tsv")).view());

        double[] values = EigenSolver.smallest(
                        hessian, 15, 4, pairs -> pairs.residualsBelow(1e-5), 1, ThreadPool.SERIAL)
                .values();

        assertThat(values).containsExactly(expected, within(1e-4));
    }

    @Property(tries = 60, seed = "1")
    void stoppingEarlyGivesTheKOfAllTheEigenvalues(
            @ForAll long seed,
            @ForAll @IntRange(min = 8, max = 160) int n,
            @ForAll @IntRange(min = 1, max = 16) int blocks) {
        Network network = planted(n, blocks, new Random(seed));
        double[] values = denseSpectrum(network);
        int expected = IntStream.range(2, Math.min(15, values.length))
                .filter(k -> values[k] > 5 * values[k - 1] + 1e-7)
                .max()
                .orElse(2);

        assertThat(CommunityCount.estimate(network, 14, seed, ThreadPool.SERIAL))
                .isEqualTo(expected);
    }

    @Property(tries = 30, seed = "2")
    void countingSignsMissesOnlyEigenvaluesNearZero(
            @ForAll long seed,
            @ForAll @IntRange(min = 60, max = 200) int n,
            @ForAll @IntRange(min = 1, max = 10) int blocks) {
        Network network = planted(n, blocks, new Random(seed));
        BetheHessian hessian = new BetheHessian(network);
        double[] values = denseSpectrum(network);

        assertThat((long) CommunityCount.bySigns(hessian, 14, seed, ThreadPool.SERIAL))
                .isBetween(
                        Arrays.stream(values)
                                .limit(14)
                                .filter(value -> value < -hessian.r() / 10)
                                .count(),
                        Arrays.stream(values).filter(value -> value < 0).count());
    }

    /** From blocks that are separate components to blocks that cannot be seen. */
    private static Network planted(int n, int blocks, Random random) {
        double mixing = random.nextInt(4) * random.nextDouble() / 4;
        NetworkBuilder builder = Network.builder().addEdge("0", "1").addEdge("2", "3");
        for (int edge = n * (1 + random.nextInt(8)); edge > 0; edge--) {
            int from = random.nextInt(n);
            int to = random.nextInt(n);
            builder.addEdge("" + from, "" + (random.nextDouble() < mixing ? to : to - to % blocks + from % blocks));
        }
        return builder.build();
    }

    private static double[] denseSpectrum(Network network) {
        int n = network.nodes().size();
        double meanDegree = 2.0 * network.edgeCount() / n;
        double[] matrix = new double[n * n];
        for (int node = 0; node < n; node++) {
            matrix[node * n + node] = meanDegree - 1 + network.degree(node);
            for (int edge = network.offsets()[node]; edge < network.offsets()[node + 1]; edge++) {
                matrix[node * n + network.neighbours()[edge]] = -Math.sqrt(meanDegree);
            }
        }
        return SmallEigen.of(matrix, n, n).values();
    }
}
