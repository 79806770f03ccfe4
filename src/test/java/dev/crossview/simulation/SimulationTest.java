package dev.crossview.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.crossview.numeric.Seeds;
import dev.crossview.view.FeatureTable;
import dev.crossview.view.InputException;
import dev.crossview.view.Network;
import dev.crossview.view.NodeIds;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Expected values are written out from the paper. Counts may stray by five standard errors. */
class SimulationTest {
    @Test
    void joinsEveryPairWithItsOwnCappedProbability() {
        int[] labels = {0, 1, 0, 1, 1, 0, 0};
        double[] popularities = {0.3, 2.5, 2.5, 0.1, 1, 1, 0};
        BlockModel model = new BlockModel(new double[] {0.5, 0.2}, 0.1);
        int draws = 10_000;
        int[][] joined = new int[7][7];
        for (int draw = 0; draw < draws; draw++) {
            Network network = model.draw(NodeIds.positions(7), labels, popularities, Seeds.stream(1, "test", draw));
            forEachEnd(network, (from, to) -> joined[from][to]++);
        }
        for (int from = 0; from < 7; from++) {
            for (int to = 0; to < from; to++) {
                double theta = labels[from] == labels[to] ? model.within()[labels[from]] : model.between();
                assertBinomial(joined[from][to], draws, Math.min(1, theta * popularities[from] * popularities[to]));
            }
        }
    }

    @Test
    void blockModelHasThePapersTheta() {
        SimulatedData sample = Simulation.of(Design.SBM).withR(1.75).withS(0.05).draw(1);
        double omega = 0.05 / (5.0 / 6 + 3.5 / 6);
        assertTheta(sample.first(), sample.firstLabels(), 3.5 * omega, omega);
        assertTheta((Network) sample.second(), sample.secondLabels(), 3.5 * omega, omega);
    }

    @Test
    void unbalancedViewsEachHaveTheirOwnOmega() {
        SimulatedData sample = Simulation.of(Design.UNBALANCED).withR(2).draw(1);
        double first = 0.025 / (4 * 0.23 + 0.77);
        double second = 0.025 / (0.23 + 4 * 0.77);
        assertTheta(sample.first(), sample.firstLabels(), 4 * first, first);
        assertTheta((Network) sample.second(), sample.secondLabels(), second, 4 * second);
    }

    @Test
    void sharedPopularityHasThePapersTheta() {
        double[][] theta = {{0.5, 0.25}, {0.25, 1}};
        double[][] edges = new double[2][2];
        int draws = 1000;
        for (int seed = 0; seed < draws; seed++) {
            SimulatedData sample = Simulation.of(Design.SHARED_POPULARITY).draw(seed);
            int[] labels = sample.firstLabels();
            forEachEnd(sample.first(), (from, to) -> edges[labels[from]][labels[to]]++);
        }
        for (int cell = 0; cell < 4; cell++) {
            double probability = edges[cell / 2][cell % 2] / (draws * 50 * 49 / 4.0);
            assertThat(probability / (0.49 * 0.49 * theta[cell / 2][cell % 2])).isCloseTo(1, within(0.06));
        }
    }

    @Test
    void labelsFollowThePapersC() {
        double[] pi = {0.05, 0.05, 0.15, 0.15, 0.3, 0.3};
        double[][] strongest = {
            {8, 0, 0, 0, 1, 1},
            {0, 8, 0, 0, 1, 1},
            {0, 0, 8 / 3.0, 0, 1, 1},
            {0, 0, 0, 8 / 3.0, 1, 1},
            {1, 1, 1, 1, 1, 1},
            {1, 1, 1, 1, 1, 1}
        };
        int n = 50_000;
        int[] unbalanced = jointCounts(Design.UNBALANCED, n, 0.6);
        int[] balanced = jointCounts(Design.SBM, n, 0.6);
        for (int cell = 0; cell < 36; cell++) {
            int row = cell / 6;
            int column = cell % 6;
            assertBinomial(unbalanced[cell], n, pi[row] * pi[column] * (0.4 + 0.6 * strongest[row][column]));
            assertBinomial(balanced[cell], n, (0.4 + (row == column ? 0.6 * 6 : 0)) / 36);
        }
    }

    @Test
    void featuresHaveThePapersMeansAndSpread() {
        SimulatedData sample =
                Simulation.of(Design.SBM_FEATURES).withSigma(0.01).draw(1);
        double[][] halves = {{0, 2}, {0, -2}, {Math.sqrt(12), 0}};
        double[] values = ((FeatureTable) sample.second()).values();
        double squares = IntStream.range(0, values.length)
                .mapToDouble(i -> values[i] - halves[sample.secondLabels()[i / 10]][i % 10 / 5])
                .map(residual -> residual * residual)
                .sum();
        assertThat(Math.sqrt(squares / values.length)).isCloseTo(0.01, within(0.0005));
    }

    @Test
    void furtherClustersAreAllEquallyFarApart() {
        SimulatedData sample =
                Simulation.of(Design.SBM_FEATURES).withK(11).withSigma(1e-9).draw(1);
        double[] values = ((FeatureTable) sample.second()).values();
        int[] labels = sample.secondLabels();
        for (int node = 1; node < labels.length; node++) {
            double squares = 0;
            for (int i = node * 10; i < node * 10 + 10; i++) {
                squares += Math.pow(values[i] - values[i - 10], 2);
            }
            assertThat(squares).isCloseTo(labels[node] == labels[node - 1] ? 0 : 80, within(1e-6));
        }
    }

    @Test
    void hubsAreSharedOnlyWhereTheDesignSaysSo() {
        assertThat(degreeCorrelation(Simulation.of(Design.DCSBM))).isBetween(-0.16, 0.16);
        assertThat(degreeCorrelation(Simulation.of(Design.HEAVY_TAILS))).isGreaterThan(0.9);
        assertThat(degreeCorrelation(Simulation.of(Design.SHARED_POPULARITY).withN(500)))
                .isGreaterThan(0.6);
    }

    @ParameterizedTest
    @MethodSource("designsWithADensity")
    void meetsTheDensityAndDependsOnTheSeedAlone(Design design) {
        Simulation simulation = Simulation.of(design).withN(20_000).withS(0.0002);
        Network network = simulation.draw(1).first();
        assertThat(network.nodes().size()).isEqualTo(20_000);
        assertThat(network.edgeCount() / (20_000 * 19_999 / 2 * 0.0002))
                .isCloseTo(1, within(design == Design.HEAVY_TAILS ? 0.15 : 0.06));
        assertThat(Arrays.equals(simulation.draw(1).first().neighbours(), network.neighbours()))
                .isTrue();
        assertThat(Arrays.equals(simulation.draw(2).first().neighbours(), network.neighbours()))
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource({"TRIANGLES, 120, 2", "CLIQUES, 180, 3", "STARS, 96, 4", "PATHS, 90, 2", "TREES, 126, 3", "RINGS, 120, 2"
    })
    void nullDesignsPutTheSameShapeOnOtherNodes(Design design, int edges, int maxDegree) {
        SimulatedData sample = Simulation.of(design).draw(1);
        Network second = (Network) sample.second();
        for (Network network : List.of(sample.first(), second)) {
            assertThat(network.edgeCount()).isEqualTo(edges);
            assertThat(Arrays.stream(network.degrees()).max()).hasValue(maxDegree);
            assertThat(network.degrees()).doesNotContain(0);
        }
        assertThat(sharedEdges(sample)).isLessThan(edges / 8);
    }

    @Test
    void sharedEdgesAreThoseBelowTheSmallerTheta() {
        SimulatedData sample = Simulation.of(Design.SHARED_EDGES).draw(1);
        assertTheta(sample.first(), sample.firstLabels(), 0.04, 0.014);
        assertTheta((Network) sample.second(), sample.secondLabels(), 0.04, 0.014);
        assertBinomial(sharedEdges(sample), 600 * 599 / 2, 0.04 / 9 + 0.014 * 8 / 9);
    }

    @Test
    void layersAreAssociatedOnlyWithinAFamily() {
        SimulatedData sample = Simulation.of(Design.LAYERS)
                .withN(2000)
                .withS(0.001)
                .with(Parameter.LAYERS, "8")
                .with(Parameter.FAMILIES, "2")
                .with(Parameter.FAMILY_SIZE, "3")
                .draw(1);
        assertThat(sample.families()).containsExactlyInAnyOrder(0, 0, 0, 1, 1, 1, -1, -1);
        for (int a = 0; a < 8; a++) {
            for (int b = 0; b < a; b++) {
                NodeIds shared = sample.views()
                        .get(a)
                        .nodes()
                        .intersect(sample.views().get(b).nodes());
                int[] one = labelsOn(shared, sample, a);
                int[] other = labelsOn(shared, sample, b);
                boolean related = sample.families().get(a) >= 0
                        && sample.families().get(a).equals(sample.families().get(b));
                assertBinomial(shared.size(), 2000, 0.8 * 0.8);
                assertBinomial(
                        (int) IntStream.range(0, one.length)
                                .filter(node -> one[node] == other[node])
                                .count(),
                        shared.size(),
                        related ? 0.5 + 0.5 / 4 : 0.25);
            }
        }
    }

    private static int[] labelsOn(NodeIds nodes, SimulatedData sample, int layer) {
        return IntStream.of(sample.views().get(layer).nodes().rowsOf(nodes))
                .map(row -> sample.labels().get(layer)[row])
                .toArray();
    }

    private static int sharedEdges(SimulatedData sample) {
        Set<List<Integer>> first = new HashSet<>();
        Set<List<Integer>> second = new HashSet<>();
        forEachEnd(sample.first(), (from, to) -> first.add(List.of(from, to)));
        forEachEnd((Network) sample.second(), (from, to) -> second.add(List.of(from, to)));
        first.retainAll(second);
        return first.size() / 2;
    }

    @Test
    void refusesWhatItCannotDraw() {
        Simulation sbm = Simulation.of(Design.SBM);
        assertThatThrownBy(() -> sbm.withDelta(Double.NaN)).hasMessageContaining("--delta must be from 0 to 1");
        assertThatThrownBy(() -> sbm.withS(1.5)).hasMessageContaining("--s must be");
        assertThatThrownBy(() -> sbm.withSigma(1)).hasMessage("--sigma does not apply to the design sbm.");
        assertThatThrownBy(() -> sbm.withN(5).draw(1)).hasMessageContaining("more than the 5 nodes");
        assertThatThrownBy(() -> sbm.withN(1_000_000).draw(1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("--n and --s ask for more than");
        assertThatThrownBy(() -> Simulation.of(Design.UNBALANCED).withK(5).draw(1))
                .hasMessageContaining("must be 6");
        assertThatThrownBy(() -> Simulation.of(Design.RINGS).withDelta(0.5).draw(1))
                .hasMessageContaining("--delta must be 0 in the design rings");
    }

    static Stream<Design> designsWithADensity() {
        return Stream.of(Design.values())
                .filter(design -> Simulation.of(design).parameters().containsKey("s") && design != Design.LAYERS);
    }

    private static int[] jointCounts(Design design, int n, double delta) {
        SimulatedData sample =
                Simulation.of(design).withN(n).withS(1e-6).withDelta(delta).draw(1);
        int[] counts = new int[36];
        for (int node = 0; node < n; node++) {
            counts[sample.firstLabels()[node] * 6 + sample.secondLabels()[node]]++;
        }
        return counts;
    }

    private static double degreeCorrelation(Simulation simulation) {
        SimulatedData sample = simulation.draw(1);
        double[] first = centred(sample.first().degrees());
        double[] second = centred(((Network) sample.second()).degrees());
        return dot(first, second) / Math.sqrt(dot(first, first) * dot(second, second));
    }

    private static double[] centred(int[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        return Arrays.stream(values).mapToDouble(value -> value - mean).toArray();
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }

    private static void assertTheta(Network network, int[] labels, double within, double between) {
        int[] ends = new int[2];
        forEachEnd(network, (from, to) -> ends[labels[from] == labels[to] ? 0 : 1]++);
        int[] pairs = new int[2];
        for (int from = 0; from < labels.length; from++) {
            for (int to = 0; to < from; to++) {
                pairs[labels[from] == labels[to] ? 0 : 1]++;
            }
        }
        assertBinomial(ends[0] / 2, pairs[0], within);
        assertBinomial(ends[1] / 2, pairs[1], between);
    }

    private static void assertBinomial(int count, int trials, double probability) {
        double error = Math.sqrt(trials * probability * (1 - probability));
        assertThat((double) count).isCloseTo(trials * probability, within(5 * error));
    }

    private interface EdgeEnd {
        void accept(int from, int to);
    }

    private static void forEachEnd(Network network, EdgeEnd action) {
        for (int node = 0; node < network.nodes().size(); node++) {
            for (int edge = network.offsets()[node]; edge < network.offsets()[node + 1]; edge++) {
                action.accept(node, network.neighbours()[edge]);
            }
        }
    }
}
