package dev.crossview.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.crossview.Shared;
import dev.crossview.fit.FitOptions;
import dev.crossview.inference.Method;
import dev.crossview.io.ViewReader;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.power.AgreementStudy;
import dev.crossview.power.SimulatedViews;
import dev.crossview.report.TextReport;
import dev.crossview.screen.PairResult;
import dev.crossview.screen.Screen;
import dev.crossview.screen.ScreenResult;
import dev.crossview.simulation.Design;
import dev.crossview.simulation.SimulatedData;
import dev.crossview.simulation.Simulation;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Network;
import dev.crossview.view.NodeIds;
import dev.crossview.view.SourcedView;
import dev.crossview.view.View;
import dev.crossview.view.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Quick checks of the agreement's claims. {@code power --agreement} makes the long ones. */
public class AgreementTest {
    private static final Options QUICK =
            Options.defaults().withAgreement(true).withMethods(Method.G_TEST).withPermutations(99);

    private static Simulation clear(Design design) {
        return Simulation.of(design).withN(300).withK(4).withR(6).withS(0.05).withDelta(0.7);
    }

    /** A weighted network, a plain one, labels and a feature table, of which the first three share their communities. */
    public static List<NamedView> mixed() {
        SimulatedData data =
                Simulation.of(Design.COUNTS).withN(200).withS(0.15).withDelta(1).draw(1);
        Simulation same = Simulation.of(Design.SBM_FEATURES)
                .withN(200)
                .withR(6)
                .withS(0.08)
                .withSigma(2)
                .withDelta(0);
        return named(
                data.first(),
                same.draw(1).first(),
                labels(data.first().nodes(), node -> data.firstLabels()[node]),
                same.draw(1).second());
    }

    private static MembershipTable labels(NodeIds nodes, IntUnaryOperator label) {
        return MembershipTable.ofLabels(
                nodes,
                IntStream.range(0, nodes.size())
                        .mapToObj(node -> "label " + label.applyAsInt(node))
                        .toList());
    }

    private static List<NamedView> named(View... views) {
        return IntStream.range(0, views.length)
                .mapToObj(view -> NamedView.of("v" + view, views[view]))
                .toList();
    }

    private static Result run(List<NamedView> views) {
        return Crossview.of(views)
                .withOptions(QUICK.withPairwise(views.size() > 2))
                .run()
                .result();
    }

    private static Agreement of(View first, View second) {
        return run(named(first, second)).agreements().get(0);
    }

    static Stream<Simulation> designs() {
        return Stream.of(
                clear(Design.SBM),
                clear(Design.DCSBM).withS(0.03),
                clear(Design.SBM_LABELS),
                clear(Design.HEAVY_TAILS).withSigma(0.8).withDelta(0),
                clear(Design.SHARED_EDGES).withDelta(0),
                clear(Design.NESTED).withK(3),
                Simulation.of(Design.COUNTS).withN(200).withS(0.15).withDelta(0.7));
    }

    @ParameterizedTest
    @MethodSource("designs")
    void theEstimateIsUnbiasedAndItsIntervalCovers(Simulation design) {
        AgreementStudy.Row row = new AgreementStudy(new SimulatedViews(design, FitOptions.defaults()), QUICK, 24)
                .run(design.delta(), ThreadPool.allCores(), () -> {})
                .agreements()
                .get(0);

        assertThat(row.estimated().mean()).isEqualTo(1);
        assertThat(row.bias().mean()).isCloseTo(0, within(4 * row.bias().standardError()));
        // Fewer than 19 of 24 has a chance of 1 in 1,000 if the coverage is 0.95.
        assertThat(row.coverage().mean()).isGreaterThanOrEqualTo(19.0 / 24);
        assertThat(row.halfWidth().mean())
                .isLessThan(3 * Math.sqrt(24) * row.bias().standardError());
    }

    @Test
    void twoTablesOfLabelsGetTheCorrelationOfTheirPairs() {
        SimulatedData data = clear(Design.SBM).withN(2_000).withS(0.001).draw(1);
        NodeIds nodes = data.first().nodes();
        MembershipTable first = labels(nodes, node -> data.firstLabels()[node]);

        assertThat(of(first, labels(nodes, node -> data.secondLabels()[node]))
                        .estimate()
                        .value())
                .isCloseTo(data.agreement(0, 1), within(1e-4));
        assertThat(of(first, first).estimate().value()).isCloseTo(1, within(1e-12));
    }

    @Test
    void namesOrderAndThreadsChangeNoBit() {
        SimulatedData data = clear(Design.DCSBM).withN(2_100).withS(0.005).draw(1);
        Agreement found = of(data.first(), data.second());

        Agreement swapped = Crossview.of(NamedView.of("v1", data.second()), NamedView.of("v0", data.first()))
                .withOptions(QUICK)
                .withThreads(1)
                .run()
                .result()
                .agreements()
                .get(0);

        assertThat(swapped.estimate()).isEqualTo(found.estimate());
        assertThat(swapped.parts()).containsExactlyInAnyOrderElementsOf(found.parts());
    }

    @Test
    void theTestsAreAsTheyAreWithoutIt() {
        List<NamedView> views = named(clear(Design.SBM).draw(1).views().toArray(View[]::new));
        Options without = QUICK.withAgreement(false);

        assertThat(run(views).tests())
                .isEqualTo(
                        Crossview.of(views).withOptions(without).run().result().tests());
        assertThat(Screen.of(views).withOptions(QUICK).run().tests().get(0))
                .usingRecursiveComparison()
                .ignoringFields("agreement")
                .isEqualTo(Screen.of(views).withOptions(without).run().tests().get(0));
    }

    @Test
    void aViewWithoutCommunitiesGetsNoEstimateAndIsNamed() {
        Network noise = Simulation.of(Design.NO_COMMUNITIES).withN(300).draw(1).first();

        Result result = run(named(clear(Design.SBM).draw(1).first(), noise));

        assertThat(result.agreements().get(0).estimate())
                .isEqualTo(new Estimate(null, null, null, "The communities of 'v1' do not reproduce."));
        assertThat(result.reproducibility())
                .extracting(Agreement.Reproducibility::reproduces)
                .containsExactly(true, false);
        assertThat(TextReport.render(result)).startsWith("The agreement of v0 and v1 cannot be estimated.");
    }

    @Test
    void everyKindOfViewIsComparedAndPairsThatShareAViewDiffer() {
        Result result = run(mixed());

        assertThat(result.agreements()).hasSize(6).allSatisfy(pair -> {
            boolean related = !pair.views().contains("v3");
            assertThat(pair.estimate().value()).isCloseTo(related ? 1 : 0, within(0.1));
        });
        assertThat(result.differences()).hasSize(12).allSatisfy(two -> {
            boolean differ = two.first().contains("v3") != two.second().contains("v3");
            assertThat(two.estimate().lower() > 0.5 || two.estimate().upper() < -0.5)
                    .isEqualTo(differ);
        });
    }

    @Test
    void partsNameEveryLabelAndFindThoseThatTheNetworkSees() {
        SimulatedData data = clear(Design.SBM).draw(1);
        // Two labels are true communities. The rest of the nodes are dealt to three more by their numbers.
        IntUnaryOperator label = node -> node % 2 == 0 && data.firstLabels()[node] < 2
                ? data.firstLabels()[node]
                : node % 2 == 0 ? 2 : 3 + node % 3;

        List<Agreement.Part> parts =
                of(data.first(), labels(data.first().nodes(), label)).parts();

        assertThat(parts)
                .filteredOn(part -> part.view().equals("v1"))
                .extracting(part -> part.name() + " " + (part.adjustedPValue() <= 0.05))
                .containsExactly(
                        "label 0 true",
                        "label 1 true",
                        "label 2 true",
                        "label 3 false",
                        "label 4 false",
                        "label 5 false");
        assertThat(parts.stream()
                        .collect(Collectors.groupingBy(
                                Agreement.Part::view, Collectors.summingDouble(Agreement.Part::share)))
                        .values())
                .hasSize(2)
                .allSatisfy(sum -> assertThat(sum).isCloseTo(1, within(1e-9)));
    }

    @Test
    void aRareLabelGivesItsCommunityTheLargestShareOrHasNoEstimate() {
        SimulatedData data = clear(Design.SBM).draw(1);
        NodeIds nodes = data.first().nodes();

        List<Agreement.Part> parts = of(
                        data.first(), labels(nodes, node -> data.firstLabels()[node] == 0 && node % 2 == 0 ? 1 : 0))
                .parts();

        assertThat(parts).allSatisfy(part -> assertThat(part.share()).isBetween(-0.2, 1.2));
        assertThat(parts)
                .filteredOn(part -> part.name().equals("label 1"))
                .singleElement()
                .satisfies(part -> assertThat(part.share()).isGreaterThan(0.5));
        assertThat(of(data.first(), labels(nodes, node -> node < 5 ? 1 : 0))
                        .estimate()
                        .reason())
                .contains("other than 'label 0'");
        assertThat(of(data.first(), labels(nodes, node -> Math.max(1, node)))
                        .estimate()
                        .reason())
                .contains("share a label");
    }

    @Test
    void aDominantCommunityDrawsAWarning() {
        Random random = new Random(1);
        IntUnaryOperator community = node -> Math.max(0, node / 50 - 3);
        Network network = Graphs.network(
                400,
                (one, other) ->
                        random.nextDouble() < (community.applyAsInt(one) == community.applyAsInt(other) ? 0.2 : 0.005));

        Result result = Crossview.of(named(network, labels(network.nodes(), node -> node % 2)))
                .withOptions(QUICK.withMethods(Method.ADAPTIVE))
                .run()
                .result();

        assertThat(result.warnings()).extracting(Warning::code).contains("DOMINANT_COMMUNITY");
        assertThat(run(named(clear(Design.SBM).draw(1).views().toArray(View[]::new)))
                        .warnings())
                .isEmpty();
    }

    @Test
    void setsOfHubsAreNoFindings() {
        Network network =
                clear(Design.HEAVY_TAILS).withN(3_000).withS(0.003).draw(1).first();
        Random random = new Random(1);
        double[] fame = IntStream.range(0, 3_000)
                .mapToDouble(node -> Math.log(network.degree(node) + 1) + 0.3 * random.nextGaussian())
                .toArray();
        double[] sorted = DoubleStream.of(fame).sorted().toArray();

        List<Agreement.Part> parts = of(
                        network, labels(network.nodes(), node -> Arrays.binarySearch(sorted, fame[node]) / 30))
                .parts();

        assertThat(parts)
                .filteredOn(part -> part.view().equals("v1"))
                .hasSize(100)
                .allMatch(part -> part.adjustedPValue() > 0.05);
    }

    @Test
    void aScreenEstimatesTheSameAndOrdersItsPairsByIt() {
        List<NamedView> views = mixed();

        ScreenResult screen = Screen.of(views).withOptions(QUICK).run();

        for (Agreement pair : run(views).agreements()) {
            PairResult screened = screen.tests().stream()
                    .filter(test -> test.views().equals(pair.views()))
                    .findFirst()
                    .orElseThrow();
            assertThat(screened.agreement().value())
                    .isBetween(pair.estimate().lower(), pair.estimate().upper());
        }
        assertThat(screen.related())
                .hasSize(3)
                .extracting(pair -> -pair.agreement().value())
                .isSorted();
        assertThat(screen.groups())
                .singleElement()
                .satisfies(group -> assertThat(group).containsExactlyInAnyOrder("v0", "v1", "v2"));
        assertThat(screen.reproducibility()).hasSize(4);
    }

    @Test
    void strataThatExplainTheAgreementLeaveNoneBeyond() {
        NodeIds nodes = clear(Design.SBM).draw(1).first().nodes();
        Random random = new Random(1);
        List<NamedView> views = named(
                labels(nodes, node -> 2 * (node % 3) + random.nextInt(2)),
                labels(nodes, node -> 2 * (node % 3) + random.nextInt(2)));

        Agreement found = Crossview.of(views)
                .withOptions(QUICK)
                .withStrata(SourcedView.of(labels(nodes, node -> node % 3)))
                .run()
                .result()
                .agreements()
                .get(0);

        assertThat(found.estimate().value()).isCloseTo(0.4, within(0.02));
        assertThat(found.beyond().lower()).isNegative();
        assertThat(found.parts()).allMatch(part -> part.adjustedPValue() > 0.05);
    }

    @Test
    void theYeastNetworksAgreeWhateverTheSeed() {
        List<NamedView> views = Stream.of("CervBinaryHQ", "ppi_yeast")
                .map(name -> NamedView.of(name, ViewReader.network(Shared.path("data/yeast/" + name + ".txt"))))
                .toList();

        List<Estimate> found = LongStream.of(1, 2, 3)
                .mapToObj(seed -> Crossview.of(views)
                        .withOptions(QUICK.withSeed(seed))
                        .run()
                        .result()
                        .agreements()
                        .get(0)
                        .estimate())
                .toList();

        assertThat(found).allSatisfy(estimate -> {
            assertThat(estimate.lower()).isGreaterThan(0.5);
            assertThat(estimate.value())
                    .isCloseTo(found.get(0).value(), within((estimate.upper() - estimate.lower()) / 4));
        });
    }
}
