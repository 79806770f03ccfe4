package dev.crossview.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crossview.analysis.nulls.Degrees;
import dev.crossview.analysis.nulls.Resolution;
import dev.crossview.analysis.study.Alignment;
import dev.crossview.fit.NetworkFit;
import dev.crossview.inference.Method;
import dev.crossview.inference.Strata;
import dev.crossview.report.TextReport;
import dev.crossview.simulation.Design;
import dev.crossview.simulation.Parameter;
import dev.crossview.simulation.SimulatedData;
import dev.crossview.simulation.Simulation;
import dev.crossview.view.EdgeType;
import dev.crossview.view.InputException;
import dev.crossview.view.Network;
import dev.crossview.view.NetworkBuilder;
import dev.crossview.view.View;
import dev.crossview.view.Warning;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WeightedAnalysisTest {
    private static final Options QUICK = Options.defaults().withPermutations(99);

    @Test
    void aChangeOfUnitsChangesNoResult() {
        SimulatedData sample =
                Simulation.of(Design.COUNTS).withN(150).withS(0.2).draw(1);
        Network network = sample.first();
        double[] scaled = Arrays.stream(network.weights())
                .map(weight -> weight * 1e-7 / 3)
                .toArray();
        Network other = Network.ofRows(
                network.nodes(), network.offsets(), network.neighbours(), new BitSet(), network.edgeType(), scaled);
        Options options = QUICK.withNull(Options.Null.DEGREE);

        Result result = run(network, sample.second(), options);

        assertThat(result.tests().get(0).pValue()).isEqualTo(0.01);
        assertThat(run(other, sample.second(), options).tests()).isEqualTo(result.tests());
    }

    @Test
    void onlyADirectedNetworkIsFittedAnewForTheDegreeNull() {
        Network directed =
                Simulation.of(Design.CYCLE).withN(60).withS(0.3).draw(1).first();
        List<NamedView> views = List.of(NamedView.of("directed", directed), NamedView.of("plain", directed.plain()));
        Alignment free = Graphs.align(views, QUICK);
        Alignment degree = Graphs.align(views, QUICK.withNull(Options.Null.DEGREE));

        assertThat(degree.fitKey(0)).isNotEqualTo(free.fitKey(0));
        assertThat(degree.fitKey(1)).isEqualTo(free.fitKey(1));
    }

    @Test
    void aCompleteNetworkIsRefusedAndANearlyCompleteOneGetsNoVerdict() {
        Network complete = Graphs.network(30, (a, b) -> true);
        Network nearly = Graphs.network(30, (a, b) -> a > 5 || b != a + 10);

        assertThatThrownBy(() -> run(complete, complete, QUICK))
                .isInstanceOfSatisfying(
                        InputException.class, e -> assertThat(e.code()).isEqualTo("COMPLETE_NETWORK"))
                .hasMessageContainingAll("--weighted", "--min-weight");
        Result result = run(nearly, Graphs.labels(30, node -> node % 2), QUICK);
        assertThat(result.warnings()).anyMatch(warning -> warning.message().contains("429 of its 435 pairs"));
        assertThat(TextReport.render(result)).contains("too dense").doesNotContainIgnoringCase("no evidence");
    }

    @Test
    void theBesTestSaysThatItIgnoresWeights() {
        Simulation counts = Simulation.of(Design.COUNTS).withN(60).withS(0.3);
        SimulatedData sparse = counts.draw(1);
        SimulatedData complete = counts.withS(1).draw(1);
        Options options = QUICK.withMethods(Method.BESTEST);

        assertThat(run(sparse.first(), sparse.second(), options).warnings())
                .extracting(Warning::code)
                .contains("METHOD_IGNORES_WEIGHTS");
        assertThatThrownBy(() -> run(complete.first(), complete.second(), options))
                .hasMessageContaining("nearly all are");
    }

    @Test
    void theDegreeNullHoldsStrengthsFixedInACompleteMatrix() {
        Network network = Simulation.of(Design.AMOUNTS)
                .withN(160)
                .withS(1)
                .with(Parameter.STRENGTHS, "2")
                .draw(1)
                .first();
        double[] strengths = IntStream.range(0, 160)
                .mapToDouble(node -> Arrays.stream(network.weights(), 159 * node, 159 * (node + 1))
                        .map(Math::log)
                        .average()
                        .orElseThrow())
                .toArray();

        Strata strata = Degrees.of(network, network.nodes()).split(Strata.free(160), List::of);

        assertThat(strata.count()).isEqualTo(32);
        double within = 0;
        double overall = 0;
        for (int i = 0; i < 160; i++) {
            for (int j = 0; j < 160; j++) {
                double square = Math.pow(strengths[i] - strengths[j], 2);
                overall += square / 160;
                within += strata.stratumOf()[i] == strata.stratumOf()[j] ? square / 5 : 0;
            }
        }
        assertThat(within / overall).isLessThan(0.05);
    }

    /** In strata of sums alone, the statistic finds the weak variables of both views in a fourth community. */
    @Test
    void variablesThatFollowNoFactorInEitherViewAreNoAssociation() {
        Simulation weak = Simulation.of(Design.CORRELATIONS)
                .withN(300)
                .with(Parameter.STRENGTHS, "1")
                .withDelta(0);

        double meanPValue = IntStream.rangeClosed(1, 10)
                .parallel()
                .mapToObj(weak::draw)
                .mapToDouble(sample -> run(sample.first(), sample.second(), QUICK.withNull(Options.Null.DEGREE))
                        .tests()
                        .get(0)
                        .pValue())
                .average()
                .orElseThrow();

        // The mean of ten uniform values is below 0.3 in one run of 75.
        assertThat(meanPValue).isGreaterThan(0.3);
    }

    @Test
    void aHierarchyThatTheDegreeNullHoldsFixedIsNotPassedOverInSilence() {
        SimulatedData sample =
                Simulation.of(Design.HIERARCHY).withN(120).withK(2).withS(0.4).draw(1);

        Result result = run(sample.first(), sample.second(), QUICK.withNull(Options.Null.DEGREE));

        assertThat(Resolution.whyUndecided(result))
                .containsExactly(Optional.of("the degree null holds fixed what may set the communities apart"));
        assertThat(run(sample.first(), sample.second(), QUICK.withMethods(Method.P2LRT, Method.ADAPTIVE))
                        .warnings())
                .filteredOn(warning -> warning.code().equals("COMMUNITIES_HELD_FIXED"))
                .hasSize(2);
        assertThat(Resolution.whyUndecided(run(sample.first(), sample.second(), QUICK)))
                .containsExactly(Optional.empty());
    }

    @Test
    void tinyAndDegenerateNetworksGiveAResultOrANamedError() {
        Random random = new Random(1);
        for (int trial = 0; trial < 150; trial++) {
            int n = 3 + random.nextInt(12);
            double density = Math.min(1, 1.5 * random.nextDouble());
            NetworkBuilder builder =
                    Network.builder(new EdgeType(EdgeType.Weighting.values()[trial % 3], random.nextBoolean()));
            for (int pair = 0; pair < n * n; pair++) {
                builder.addNode("v" + pair / n);
                if (random.nextDouble() < density && (trial % 5 > 0 || pair < n)) {
                    builder.addEdge("v" + pair / n, "v" + pair % n, random.nextInt(3) - (trial % 3 == 1 ? 0.5 : 0));
                }
            }
            Network network = builder.build();
            Options options =
                    QUICK.withPermutations(3).withNull(Options.Null.DEGREE).withFit(NetworkFit.values()[trial % 2]);
            try {
                Result result = run(network, network, options);
                assertThat(result.tests().get(0).statistic()).isFinite();
                assertThat(result.views().get(0).logLikelihood()).isFinite();
            } catch (InputException e) {
                assertThat(e.code()).isIn("ONE_COMMUNITY", "NO_EDGES", "COMPLETE_NETWORK");
            }
        }
    }

    private static Result run(View first, View second, Options options) {
        return Crossview.of(NamedView.of("a", first), NamedView.of("b", second))
                .withOptions(options)
                .run()
                .result();
    }
}
