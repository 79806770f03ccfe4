package dev.crossview.fit.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.crossview.Shared;
import dev.crossview.fit.FitEstimate;
import dev.crossview.fit.edges.EdgeSignal;
import dev.crossview.io.ViewReader;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.simulation.Design;
import dev.crossview.simulation.SimulatedData;
import dev.crossview.simulation.Simulation;
import dev.crossview.view.Network;
import dev.crossview.view.NetworkBuilder;
import dev.crossview.view.Warning;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RefinedFitTest {
    @Test
    void separateCliquesHaveTheLikelihoodOfTheirLabels() {
        FitEstimate estimate = fit(graph(80, (a, b) -> a % 2 == b % 2), 2);
        // Each of 1,560 edges has rate 39 · 39 · 2/3120, the rates sum to 1,560, and each label has probability ½.
        double expected = 1560 * Math.log(39.0 * 39 * 2 / 3120) - 1560 + 80 * Math.log(0.5);
        assertThat(estimate.logLikelihood()).isCloseTo(expected, within(0.5));
        assertThat(estimate.warnings()).isEmpty();
    }

    @Test
    void findsTheSidesOfABipartiteGraph() {
        Random random = new Random(1);
        FitEstimate estimate = fit(graph(100, (a, b) -> a % 2 != b % 2 && random.nextDouble() < 0.3), 2);
        assertThat(agreement(estimate, IntStream.range(0, 100).map(i -> i % 2).toArray()))
                .isGreaterThan(0.99);
    }

    @Test
    void isCloserToTheTruthThanThePapersFit() {
        for (int seed = 1; seed <= 3; seed++) {
            SimulatedData faint = Simulation.of(Design.SBM).withR(1.75).draw(seed);
            assertBetter(faint.first(), faint.firstLabels());
            SimulatedData disassortative = Simulation.of(Design.UNBALANCED).draw(seed);
            assertBetter((Network) disassortative.second(), disassortative.secondLabels());
        }
    }

    @Test
    void aHubOfThousandsNeitherOverflowsNorSwings() {
        Random random = new Random(1);
        Network network = graph(3000, (a, b) -> a == 0 || random.nextDouble() < (a % 2 == b % 2 ? 0.008 : 0.0005));
        FitEstimate estimate = fit(network, 2);
        assertThat(estimate.warnings()).isEmpty();
        assertThat(agreement(estimate, IntStream.range(0, 3000).map(i -> i % 2).toArray()))
                .isGreaterThan(0.95);
        assertThat(RefinedFit.fit(network, EdgeSignal.NONE, 2, 1, ThreadPool.of(3))
                        .posterior())
                .isEqualTo(estimate.posterior());
    }

    @Test
    void fallsBackWhenThereAreNoCommunities() {
        Network complete = graph(30, (a, b) -> true);
        assertFellBack(fit(complete, 2), complete, 2, "found no communities");
    }

    @Test
    void fallsBackWhenItDoesNotSettle() {
        Network network = Simulation.of(Design.SBM).draw(1).first();
        assertFellBack(
                RefinedFit.fit(network, EdgeSignal.NONE, 6, 1, 1, ThreadPool.SERIAL), network, 6, "did not settle");
    }

    @ParameterizedTest
    @ValueSource(strings = {"yeast/ppi_yeast.txt", "yeast/CervBinaryHQ.txt", "cora/cora.cites"})
    void settlesOnRealNetworks(String file) {
        FitEstimate estimate =
                fit((Network) ViewReader.network(Shared.path("data/" + file)).view(), 14);
        assertThat(estimate.warnings()).isEmpty();
        assertThat(estimate.logLikelihood()).isFinite();
    }

    @Property(tries = 200, seed = "1")
    void anySmallGraphGivesProbabilities(
            @ForAll @IntRange(min = 2, max = 40) int n,
            @ForAll @IntRange(min = 2, max = 10) int k,
            @ForAll @IntRange(min = 0, max = 100) int percent,
            @ForAll long seed) {
        Random random = new Random(seed);
        Network network =
                graph(n, (a, b) -> (b == a + 1 && (a % 2 == 0 || b == n - 1)) || random.nextInt(100) < percent);
        FitEstimate estimate = fit(network, Math.min(k, n));
        assertThat(estimate.logLikelihood()).isFinite();
        assertThat(Arrays.stream(estimate.posterior()).sum()).isCloseTo(n, within(1e-9));
    }

    private static FitEstimate fit(Network network, int k) {
        return RefinedFit.fit(network, EdgeSignal.NONE, k, 1, ThreadPool.SERIAL);
    }

    private static void assertBetter(Network network, int[] labels) {
        assertThat(agreement(fit(network, 6), labels))
                .isGreaterThan(agreement(PaperFit.fit(network, EdgeSignal.NONE, 6, 1, ThreadPool.SERIAL), labels));
    }

    private static void assertFellBack(FitEstimate estimate, Network network, int k, String reason) {
        assertThat(estimate.posterior())
                .isEqualTo(PaperFit.fit(network, EdgeSignal.NONE, k, 1, ThreadPool.SERIAL)
                        .posterior());
        assertThat(estimate.warnings())
                .filteredOn(warning -> warning.code().equals("REFINED_FIT_FAILED"))
                .singleElement()
                .extracting(Warning::message)
                .asString()
                .contains(reason);
    }

    /** The share of the posterior that lies on nodes of each fitted community's commonest true label. */
    private static double agreement(FitEstimate estimate, int[] labels) {
        int k = estimate.k();
        double[][] table = new double[k][k];
        for (int i = 0; i < labels.length * k; i++) {
            table[i % k][labels[i / k]] += estimate.posterior()[i] / labels.length;
        }
        return Arrays.stream(table)
                .mapToDouble(row -> Arrays.stream(row).max().orElseThrow())
                .sum();
    }

    private static Network graph(int n, BiPredicate<Integer, Integer> joined) {
        NetworkBuilder builder = Network.builder();
        for (int a = 0; a < n; a++) {
            for (int b = a + 1; b < n; b++) {
                if (joined.test(a, b)) {
                    builder.addEdge("n" + (10_000 + a), "n" + (10_000 + b));
                }
            }
        }
        return builder.build();
    }
}
