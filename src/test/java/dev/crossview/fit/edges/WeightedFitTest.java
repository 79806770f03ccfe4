package dev.crossview.fit.edges;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crossview.fit.FitEstimate;
import dev.crossview.fit.FitOptions;
import dev.crossview.fit.NetworkFit;
import dev.crossview.fit.network.NetworkFitter;
import dev.crossview.fit.partition.Partitioner;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.simulation.Design;
import dev.crossview.simulation.Parameter;
import dev.crossview.simulation.SimulatedData;
import dev.crossview.simulation.Simulation;
import dev.crossview.view.EdgeType;
import dev.crossview.view.Network;
import dev.crossview.view.NetworkBuilder;
import dev.crossview.view.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class WeightedFitTest {
    @ParameterizedTest
    @CsvSource({
        "COUNTS, 3, 0.15, 0",
        "COUNTS, 3, 0.15, 1",
        "SIGNS, 3, 0.15, 0",
        "AMOUNTS, 3, 0.15, 1.5",
        "AMOUNTS, 5, 1, 1",
        "CORRELATIONS, 3, 1, 0",
        "HIERARCHY, 3, 0.2, 0",
        "CYCLE, 4, 0.2, 0"
    })
    void bothFitsFindWhatThePairsAloneHide(Design design, int k, double density, String strengths) {
        SimulatedData sample = Simulation.of(design)
                .withN(200)
                .withK(k)
                .withS(density)
                .with(Parameter.STRENGTHS, strengths)
                .draw(1);

        for (NetworkFit algorithm : NetworkFit.values()) {
            assertFinds(sample.first(), algorithm, sample.firstLabels(), k);
        }
        assertThat(purity(
                        fit(sample.first().plain().filtered((i, j) -> (i + j) % 3 > 0), NetworkFit.PAPER),
                        sample.firstLabels()))
                .isLessThan(0.55);
    }

    @Test
    void findsCommunitiesInDistancesInReciprocityAndInWeakTies() {
        int[] labels = IntStream.range(0, 150).map(node -> node % 3).toArray();
        Random random = new Random(1);
        NetworkBuilder distances = Network.builder(new EdgeType(EdgeType.Weighting.DISTANCES, false));
        NetworkBuilder returned = Network.builder(new EdgeType(EdgeType.Weighting.NONE, true));
        NetworkBuilder weakInside = Network.builder(new EdgeType(EdgeType.Weighting.WEIGHTS, true));
        for (int i = 0; i < labels.length; i++) {
            for (int j = 0; j < labels.length; j++) {
                boolean inside = labels[i] == labels[j];
                String from = "n" + (100 + i);
                String to = "n" + (100 + j);
                if (random.nextDouble() < 0.1) {
                    distances.addEdge(from, to, random.nextInt(4) + (inside ? 0 : 3));
                    weakInside.addEdge(from, to, Math.exp(random.nextGaussian() - (inside ? 2 : 0)));
                    returned.addEdge(from, to);
                    if (inside) {
                        returned.addEdge(to, from);
                    }
                }
            }
        }
        for (NetworkBuilder builder : new NetworkBuilder[] {distances, returned, weakInside}) {
            assertFinds(builder.build(), NetworkFit.REFINED, labels, 3);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"NOISY_WEIGHTS", "NOISY_DIRECTIONS"})
    void noiseLeavesThePlainFit(Design design) {
        Network network =
                Simulation.of(design).withN(200).withK(3).withS(0.1).draw(1).first();

        for (NetworkFit algorithm : NetworkFit.values()) {
            assertThat(fit(network, algorithm).posterior())
                    .isEqualTo(fit(network.plain(), algorithm).posterior());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"COUNTS", "SIGNS", "AMOUNTS"})
    void leidenFollowsWeightsOnlyWhereTheyFollowTheBlocks(Design design) {
        SimulatedData sample = Simulation.of(design).withN(150).withS(0.3).draw(1);
        int[] unrelated = IntStream.range(0, 150).map(node -> node % 3).toArray();

        int[] found = Partitioner.of(sample.first(), sample.firstLabels(), 1, ThreadPool.SERIAL)
                .get(0)
                .get(0);

        int k = (int) Arrays.stream(found).distinct().count();
        List<Integer> names = Arrays.stream(found).distinct().boxed().toList();
        assertThat(k).isBetween(3, 4);
        double[] certain = new double[150 * k];
        Arrays.setAll(certain, i -> names.indexOf(found[i / k]) == i % k ? 1 : 0);
        assertThat(purity(new FitEstimate(k, certain, 0, false, null, List.of()), sample.firstLabels()))
                .isGreaterThan(0.9);
        assertThat(Closeness.of(sample.first(), unrelated)).containsOnly(1);
    }

    /** With communities to spare, a fit that may see what nodes send spends them on that. */
    @ParameterizedTest
    @EnumSource
    void aFitCanLeaveOutWhatNodesSend(NetworkFit algorithm) {
        SimulatedData sample = Simulation.of(Design.CYCLE)
                .withN(200)
                .withS(0.2)
                .with(Parameter.STRENGTHS, "1")
                .withDelta(0)
                .draw(1);
        FitOptions blind = FitOptions.defaults().leavingOutSending();
        Function<FitOptions, FitEstimate> fit =
                options -> NetworkFitter.fit(sample.first(), options, algorithm, 1, ThreadPool.SERIAL);
        // The other view has the same senders, and nothing else in common.
        double[] sent = NodeDegrees.of((Network) sample.second()).get(1);

        FitEstimate estimate = fit.apply(blind);

        assertThat(estimate.k()).isEqualTo(3);
        assertThat(purity(estimate, sample.firstLabels())).isGreaterThan(0.85);
        assertThat(estimate.warnings()).map(Warning::code).containsExactly("COMMUNITIES_HELD_FIXED");
        assertThat(explained(sent, fit.apply(FitOptions.defaults().withK(6)))).isGreaterThan(0.3);
        // Chance explains 5/199 on average, and four times that once in a thousand.
        assertThat(explained(sent, fit.apply(blind.withK(6)))).isLessThan(0.1);
    }

    @Test
    void aCycleThatIsFittedWithTwoCommunitiesKeepsBoth() {
        for (int seed = 1; seed <= 4; seed++) {
            Network network = Simulation.of(Design.CYCLE)
                    .withN(150)
                    .withR(1.5)
                    .withS(0.25)
                    .draw(seed)
                    .first();

            assertThat(EdgeSignal.of(network, 2, false, 1, ThreadPool.SERIAL)
                            .labels(2)
                            .orElseThrow())
                    .contains(0, 1);
        }
    }

    /** The share of the values' variance that lies between the communities. */
    private static double explained(double[] values, FitEstimate estimate) {
        int k = estimate.k();
        double mean = Arrays.stream(values).average().orElseThrow();
        double[] sums = new double[k];
        double[] sizes = new double[k];
        for (int i = 0; i < values.length * k; i++) {
            sums[i % k] += estimate.posterior()[i] * (values[i / k] - mean);
            sizes[i % k] += estimate.posterior()[i];
        }
        return IntStream.range(0, k)
                        .mapToDouble(c -> sums[c] * sums[c] / Math.max(1, sizes[c]))
                        .sum()
                / Arrays.stream(values)
                        .map(value -> (value - mean) * (value - mean))
                        .sum();
    }

    @Test
    void threadsChangeNoBit() {
        Network network =
                Simulation.of(Design.CYCLE).withN(4_500).withS(0.004).draw(1).first();
        FitOptions options = FitOptions.defaults().withK(3);

        assertThat(NetworkFitter.fit(network, options, NetworkFit.PAPER, 1, ThreadPool.of(3))
                        .posterior())
                .isEqualTo(NetworkFitter.fit(network, options, NetworkFit.PAPER, 1, ThreadPool.SERIAL)
                        .posterior());
    }

    private static void assertFinds(Network network, NetworkFit algorithm, int[] labels, int k) {
        FitEstimate estimate = fit(network, algorithm);
        assertThat(estimate.k()).isEqualTo(k);
        assertThat(estimate.warnings()).isEmpty();
        assertThat(purity(estimate, labels)).isGreaterThan(0.9);
    }

    private static FitEstimate fit(Network network, NetworkFit algorithm) {
        return NetworkFitter.fit(network, FitOptions.defaults(), algorithm, 1, ThreadPool.SERIAL);
    }

    /** The share of the posterior that lies on the commonest true label of each community. */
    private static double purity(FitEstimate estimate, int[] labels) {
        int k = estimate.k();
        double[][] table = new double[k][5];
        for (int i = 0; i < labels.length * k; i++) {
            table[i % k][labels[i / k]] += estimate.posterior()[i] / labels.length;
        }
        return Arrays.stream(table)
                .mapToDouble(row -> Arrays.stream(row).max().orElseThrow())
                .sum();
    }
}
