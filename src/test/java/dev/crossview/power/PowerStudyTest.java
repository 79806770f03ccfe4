package dev.crossview.power;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crossview.analysis.Crossview;
import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.TestResult;
import dev.crossview.analysis.nulls.Degrees;
import dev.crossview.analysis.study.FittedPair;
import dev.crossview.fit.FitOptions;
import dev.crossview.inference.CriticalValue;
import dev.crossview.inference.Method;
import dev.crossview.inference.Strata;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.simulation.Design;
import dev.crossview.simulation.SimulatedData;
import dev.crossview.simulation.Simulation;
import dev.crossview.view.EdgeType;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Network;
import dev.crossview.view.NetworkBuilder;
import dev.crossview.view.NodeIds;
import dev.crossview.view.SourcedView;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PowerStudyTest {
    private static final Simulation SMALL =
            Simulation.of(Design.SBM).withN(60).withK(2).withR(4).withS(0.2);

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aVerdictThatEndsEarlyIsThatOfTheWholeRun(boolean stopEarly) {
        Options options = Options.defaults()
                .withMethods(Method.P2LRT, Method.G_TEST)
                .withPermutations(299)
                .withStopEarly(stopEarly);
        for (int seed = 0; seed < 6; seed++) {
            List<NamedView> views = views(SMALL.withDelta(0.2).draw(seed));
            FittedPair pair = new FittedPair(views, null, options, ThreadPool.SERIAL);
            for (TestResult test :
                    Crossview.of(views).withOptions(options).run().result().tests()) {
                assertThat(pair.rejects(test.pValue())).containsEntry(test.method(), true);
                assertThat(pair.rejects(test.pValue() - 1e-9)).containsEntry(test.method(), false);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"P2LRT", "G_TEST", "BESTEST"})
    void aCriticalValueJudgesARelabellingAsTheRelabelledViewsStatisticRanks(Method method) {
        SimulatedData sample = SMALL.withDelta(1).draw(1);
        NodeIds nodes = sample.first().nodes();
        int[] unchanged = IntStream.range(0, 60).toArray();
        Options options = Options.defaults().withMethods(method).withPermutations(399);
        NamedView first = NamedView.of("a", sample.first());
        List<NamedView> views = List.of(first, labels("b", nodes, sample.secondLabels(), unchanged));
        List<Double> permuted = test(views, options.withFullNull(true)).nullSample();
        CriticalValue critical = new FittedPair(views, null, options, ThreadPool.SERIAL)
                .criticalValues(0.05, ThreadPool.of(2))
                .get(method);
        int sign = method == Method.BESTEST ? -1 : 1;
        Set<Boolean> verdicts = new HashSet<>();
        for (int seed = 0; seed < 20; seed++) {
            int[] dilution = DilutedPair.dilution(Strata.free(60), 0.25, seed);
            double moved = test(
                            List.of(first, labels("b", nodes, sample.secondLabels(), dilution)),
                            options.withPermutations(1))
                    .statistic();
            long exceedances = permuted.stream()
                    .filter(other -> sign * other >= sign * moved - 1e-5)
                    .count();
            verdicts.add(exceedances < 20);
            assertThat(critical.rejects(new int[][] {unchanged, dilution})).isEqualTo(exceedances < 20);
        }
        assertThat(verdicts).hasSize(2);
    }

    private static TestResult test(List<NamedView> views, Options options) {
        return Crossview.of(views).withOptions(options).run().result().tests().get(0);
    }

    @Test
    void aDilutionKeepsItsShareAndShufflesTheRestWithinStrata() {
        int n = 10_000;
        Strata strata =
                Strata.ofLabels(IntStream.range(0, n).map(node -> node % 3).toArray());
        int[] weak = DilutedPair.dilution(strata, 0.1, 7);
        int[] strong = DilutedPair.dilution(strata, 0.3, 7);

        assertThat(IntStream.of(weak).distinct().count()).isEqualTo(n);
        assertThat(IntStream.range(0, n)).allMatch(node -> weak[node] % 3 == node % 3);
        // A shuffle leaves one node of each stratum in place, on average.
        assertThat(IntStream.range(0, n).filter(node -> weak[node] == node).count())
                .isBetween(1000L, 1015L);
        assertThat(IntStream.range(0, n)
                        .filter(node -> weak[node] == node && strong[node] == node)
                        .count())
                .isGreaterThanOrEqualTo(1000);
        assertThat(DilutedPair.dilution(strata, 1, 7)).isSorted();
    }

    @Test
    void aDilutionLeavesSharedHubsWhichOnlyTheDegreeNullAllowsFor() {
        List<NamedView> views = views(Simulation.of(Design.HEAVY_TAILS).draw(1)).stream()
                .map(view -> view.fittedWith(FitOptions.defaults().withK(8)))
                .toList();

        assertThat(falseAlarms(views, Options.Null.DEGREE)).isBetween(0.01, 0.1);
        assertThat(falseAlarms(views, Options.Null.FREE)).isGreaterThan(0.2);
    }

    /** The degree null holds a weak community fixed here. A dilution that did so too would keep its association. */
    @Test
    void aFullDilutionLeavesAFreeTestNothingThatOnlyAFitShows() {
        NetworkBuilder builder = Network.builder(new EdgeType(EdgeType.Weighting.WEIGHTS, false));
        Random random = new Random(1);
        double[] strengths = random.doubles(90).toArray();
        for (int from = 0; from < 90; from++) {
            for (int to = 0; to < from; to++) {
                double tie = from % 2 != to % 2 ? 0 : 1 + 0.8 * (from % 2);
                builder.addEdge(from + "", to + "", tie + strengths[from] + strengths[to] + random.nextDouble());
            }
        }
        Network network = builder.build();
        Strata cells = Degrees.of(network, network.nodes()).split(Strata.free(90), List::of);
        SourcedView known = SourcedView.of(MembershipTable.ofLabels(
                network.nodes(),
                IntStream.of(cells.stratumOf()).mapToObj(Integer::toString).toList()));
        PowerStudy study = new PowerStudy(Options.defaults().withPermutations(999), 300, null);

        DilutedPair pair = new DilutedPair(
                List.of(NamedView.of("a", network), NamedView.of("b", network)), known, study, ThreadPool.SERIAL);

        assertThat(study.run(pair, 0, ThreadPool.SERIAL, () -> {})
                        .rejectionRate()
                        .get(Method.P2LRT))
                .isLessThan(0.1);
    }

    private static double falseAlarms(List<NamedView> views, Options.Null hypothesis) {
        Options options = Options.defaults()
                .withMethods(Method.G_TEST)
                .withPermutations(1999)
                .withNull(hypothesis);
        PowerStudy study = new PowerStudy(options, 400, null);
        return study.run(new DilutedPair(views, null, study, ThreadPool.SERIAL), 0, ThreadPool.SERIAL, () -> {})
                .rejectionRate()
                .get(Method.G_TEST);
    }

    private static NamedView labels(String name, NodeIds nodes, int[] labels, int[] order) {
        return NamedView.of(
                name,
                MembershipTable.ofLabels(
                        nodes,
                        IntStream.of(order).mapToObj(node -> "c" + labels[node]).toList()));
    }

    private static List<NamedView> views(SimulatedData sample) {
        return List.of(NamedView.of("a", sample.first()), NamedView.of("b", sample.second()));
    }
}
