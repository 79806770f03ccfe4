package dev.crossview.analysis;

import static dev.crossview.analysis.Graphs.labels;
import static dev.crossview.analysis.Graphs.network;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.crossview.fit.FitOptions;
import dev.crossview.inference.Adjustments;
import dev.crossview.inference.Method;
import dev.crossview.simulation.Design;
import dev.crossview.simulation.SimulatedData;
import dev.crossview.simulation.Simulation;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Network;
import dev.crossview.view.NetworkBuilder;
import dev.crossview.view.SourcedView;
import dev.crossview.view.View;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CrossviewTest {
    private static final Options QUICK = Options.defaults().withPermutations(99);
    private static final Simulation CLEAR =
            Simulation.of(Design.SBM).withN(300).withK(3).withR(4).withS(0.06);

    @Test
    void threadsAndTheOrderOfEdgesChangeNoBit() {
        // Large enough that products, sums and EM are each cut into several tasks.
        SimulatedData sample = CLEAR.withN(20_000).withS(0.001).withDelta(0.02).draw(1);
        Options options = QUICK.withPermutations(20).withMethods(Method.values());

        Result serial = of(sample.first(), sample.second())
                .withOptions(options)
                .withThreads(1)
                .run()
                .result();
        Result parallel = of(shuffled(sample.first()), sample.second())
                .withOptions(options)
                .withThreads(5)
                .run()
                .result();

        assertThat(parallel).isEqualTo(serial);
        assertThat(serial.views().get(0).pi()).hasSize(3).isSortedAccordingTo(Comparator.reverseOrder());
    }

    private static Network shuffled(Network network) {
        List<String[]> edges = new ArrayList<>();
        NetworkBuilder builder = Network.builder();
        for (int node = network.nodes().size() - 1; node >= 0; node--) {
            builder.addNode(network.nodes().get(node));
            for (int edge = network.offsets()[node]; edge < network.offsets()[node + 1]; edge++) {
                if (network.neighbours()[edge] < node) {
                    edges.add(new String[] {
                        network.nodes().get(node), network.nodes().get(network.neighbours()[edge])
                    });
                }
            }
        }
        Collections.shuffle(edges, new Random(1));
        edges.forEach(edge -> builder.addEdge(edge[0], edge[1]));
        return builder.build();
    }

    @Test
    void theFullNullExtendsTheSampleAndKeepsThePValue() {
        SimulatedData sample = CLEAR.withDelta(0).draw(2);
        Crossview analysis = of(sample.first(), sample.second());

        TestResult decided = test(analysis, QUICK.withPermutations(700));
        TestResult full = test(analysis, QUICK.withPermutations(700).withFullNull(true));

        assertThat(full.withNullSample(full.nullSample().subList(0, 200))).isEqualTo(decided);
        assertThat(full.nullSample())
                .hasSize(700)
                .filteredOn(value -> value >= full.statistic() - 1e-5)
                .hasSize(full.exceedances());
        assertThat(full.pValue()).isEqualTo((full.exceedances() + 1) / 701.0);
    }

    @Test
    void stoppingEarlyEndsOnlyTheTestsThatAreNotSignificant() {
        MembershipTable halves = labels(60, node -> node % 2);
        MembershipTable thirds = labels(60, node -> node % 3);

        List<TestResult> tests = of(halves, halves, thirds)
                .withOptions(QUICK.withPermutations(999).withStopEarly(true).withPairwise(true))
                .run()
                .result()
                .tests();

        assertThat(tests).extracting(TestResult::permutations).containsExactly(999, 200, 200);
        assertThat(tests).extracting(TestResult::stoppedEarly).containsExactly(false, true, true);
        assertThat(tests).extracting(TestResult::pValue).containsExactly(0.001, 1.0, 1.0);
        assertThat(tests).extracting(TestResult::adjustedPValue).containsExactly(0.003, 1.0, 1.0);
    }

    @Test
    void holmsAdjustmentNeverFallsAsThePValueRises() {
        double[] family = {0.01, 0.04, 0.03, 0.005};

        assertThat(Adjustments.holm(family)).containsExactly(new double[] {0.03, 0.06, 0.06, 0.02}, within(1e-15));
    }

    @Test
    void tiesCountSoThatASmallTableGivesFishersPValue() {
        TestResult test =
                test(of(labels(8, node -> node / 4), labels(8, node -> node / 4)), QUICK.withPermutations(20_000));

        double exact = 2 / 70.0;
        assertThat(test.pValue()).isCloseTo(exact, within(4 * Math.sqrt(exact / 20_000)));
        assertThat(test.effectSize().value()).isCloseTo(1, within(1e-5));
        assertThat(test.cells().expected())
                .allSatisfy(nodes -> assertThat(nodes).isCloseTo(2, within(1e-9)));
        assertThat(test.cells().pValues()).containsOnly(test.pValue());
    }

    @Test
    void threeViewsCanBeDependentThoughEveryPairIsNot() {
        Crossview parity = of(
                labels(80, node -> node % 2),
                labels(80, node -> node / 2 % 2),
                labels(80, node -> (node + node / 2) % 2));

        List<TestResult> mutual = parity.withOptions(QUICK.withMethods(Method.P2LRT, Method.G_TEST))
                .run()
                .result()
                .tests();

        assertThat(mutual).allSatisfy(test -> assertThat(test.statistic()).isCloseTo(80 * Math.log(2), within(1e-6)));
        assertThat(mutual).extracting(TestResult::pValue).containsOnly(0.01);
        assertThat(parity.withOptions(QUICK.withPairwise(true)).run().result().tests())
                .extracting(TestResult::pValue)
                .containsOnly(1.0);
    }

    @Test
    void theBesTestIsTheEntropyOfTheBlocksAndLowerIsMoreExtreme() {
        Network bridgedCliques = network(20, (a, b) -> a / 10 == b / 10 || b == a + 10);

        TestResult test = test(of(bridgedCliques, labels(20, node -> node / 10)), QUICK.withMethods(Method.BESTEST));

        assertThat(test.statistic()).isCloseTo(-10 * Math.log(0.1) - 90 * Math.log(0.9), within(1e-9));
        assertThat(test.nullSample()).allMatch(permuted -> permuted > test.statistic());
        assertThat(test.pValue()).isEqualTo(0.01);
    }

    @Test
    void strataTakeAwayWhatAConfounderExplains() {
        // Within each site the two labels are exactly independent, but both are commoner at the second site.
        MembershipTable first = labels(200, node -> node / 100 ^ (node % 10 < 8 ? 0 : 1));
        MembershipTable second = labels(200, node -> node / 100 ^ (node / 10 % 10 < 8 ? 0 : 1));
        Crossview analysis = of(first, second);

        TestResult within = test(analysis.withStrata(SourcedView.of(labels(200, node -> node / 100))), QUICK);

        assertThat(test(analysis, QUICK).pValue()).isEqualTo(0.01);
        assertThat(within.pValue()).isGreaterThan(0.3);
        assertThat(within.cells().expected().get(0)).isCloseTo(68, within(1e-9));
        assertThat(within.cells().pValues()).containsOnly(1.0);
    }

    @Test
    void sharedHubsDrawAWarningThatTheDegreeNullEnds() {
        SimulatedData hubs = Simulation.of(Design.HEAVY_TAILS).draw(1);
        FitOptions many = FitOptions.defaults().withK(14);
        Crossview analysis = Crossview.of(
                NamedView.of("a", hubs.first()).fittedWith(many),
                NamedView.of("b", hubs.second()).fittedWith(many));
        SimulatedData plain = CLEAR.draw(1);
        Options one = QUICK.withPermutations(1);

        assertThat(analysis.withOptions(one).run().result().warnings())
                .anyMatch(w ->
                        w.code().equals("DEGREE_CONFOUNDING") && w.message().contains("--null degree"));
        assertThat(analysis.withOptions(one.withNull(Options.Null.DEGREE))
                        .run()
                        .result()
                        .warnings())
                .extracting(Warning::code)
                .doesNotContain("DEGREE_CONFOUNDING");
        assertThat(of(plain.first(), plain.second()).run().result().warnings()).isEmpty();
    }

    @Test
    void fittingOnOwnNodesEstimatesProportionsAgainOnTheSharedOnes() {
        Network cliques = network(40, (a, b) -> a / 20 == b / 20);

        Result result = of(cliques, labels(25, node -> node % 2))
                .withOptions(QUICK.withFitOn(Options.FitOn.OWN))
                .run()
                .result();

        assertThat(result.views().get(0).pi().get(0)).isCloseTo(0.8, within(1e-9));
        assertThat(result.views().get(0).edges()).isEqualTo(190 + 10);
    }

    @Test
    void aFitsNameFollowsItsAlignedContentAlone() {
        Network cliques = network(20, (a, b) -> a / 10 == b / 10);
        Network withOutsider = network(21, (a, b) -> a / 10 == b / 10 || b == 20);
        MembershipTable halves = labels(20, node -> node / 10);
        String key = key(cliques, halves, QUICK);

        assertThat(key(withOutsider, labels(20, node -> node % 3), QUICK.withPermutations(5)))
                .isEqualTo(key);
        assertThat(List.of(
                        key,
                        key(cliques, labels(19, node -> node / 10), QUICK),
                        key(cliques, halves, QUICK.withSeed(2)),
                        key(withOutsider, halves, QUICK.withFitOn(Options.FitOn.OWN))))
                .doesNotHaveDuplicates();
    }

    private static String key(View view, View peer, Options options) {
        return Graphs.align(List.of(NamedView.of("a", view), NamedView.of("b", peer)), options)
                .fitKey(0);
    }

    private static TestResult test(Crossview analysis, Options options) {
        return analysis.withOptions(options).run().result().tests().get(0);
    }

    private static Crossview of(View... views) {
        return Crossview.of(IntStream.range(0, views.length)
                        .mapToObj(i -> NamedView.of("" + i, views[i]))
                        .toList())
                .withOptions(QUICK);
    }
}
