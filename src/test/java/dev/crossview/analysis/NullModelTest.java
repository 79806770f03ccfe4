package dev.crossview.analysis;

import static dev.crossview.analysis.Graphs.labels;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crossview.analysis.fitting.FittedView;
import dev.crossview.analysis.nulls.Resolution;
import dev.crossview.analysis.study.Alignment;
import dev.crossview.analysis.study.FittedPair;
import dev.crossview.benchmark.OwnFitLevel;
import dev.crossview.fit.FitOptions;
import dev.crossview.fit.Scales;
import dev.crossview.inference.Method;
import dev.crossview.inference.Strata;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.report.TextReport;
import dev.crossview.screen.LayerCases;
import dev.crossview.screen.Screen;
import dev.crossview.screen.ScreenResult;
import dev.crossview.screen.SkippedPair;
import dev.crossview.simulation.Design;
import dev.crossview.simulation.Parameter;
import dev.crossview.simulation.Simulation;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Network;
import dev.crossview.view.SourcedView;
import dev.crossview.view.View;
import dev.crossview.view.Warning;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the null holds fixed, and where it can give no verdict: in an analysis and in a screen alike. */
class NullModelTest {
    private static final Options QUICK = Options.defaults().withPermutations(199);
    private static final Options ALL = QUICK.withMethods(Method.P2LRT, Method.G_TEST, Method.ADAPTIVE);

    private static List<NamedView> named(View... views) {
        return IntStream.range(0, views.length)
                .mapToObj(view -> NamedView.of("v" + view, views[view]))
                .toList();
    }

    private static Result run(List<NamedView> views, Options options) {
        return Crossview.of(views).withOptions(options).run().result();
    }

    private static List<Boolean> undecided(Result result) {
        return Resolution.whyUndecided(result).stream().map(Optional::isPresent).toList();
    }

    @Test
    void aFitOnAllItsOwnNodesIsPermutedWithinTheDegreesThatItSaw() {
        List<NamedView> views = OwnFitLevel.views(1);
        Options options = QUICK.withFitOn(Options.FitOn.OWN).withNull(Options.Null.DEGREE);
        Network whole = (Network) views.get(1).view();
        int[] seen = IntStream.of(whole.nodes()
                        .rowsOf(whole.nodes().intersect(views.get(0).view().nodes())))
                .map(whole::degree)
                .toArray();

        Strata strata = new FittedPair(views, null, options, ThreadPool.SERIAL)
                .degreeStrata()
                .get(Method.P2LRT);

        assertThat(strata.stratumOf())
                .isEqualTo(Strata.free(seen.length).splitByDegree(seen).stratumOf());
    }

    @Test
    void aFitThatWasStoredWithoutTheNetworkThatItSawGetsIt() {
        List<NamedView> views = OwnFitLevel.views(1);
        Alignment alignment = Graphs.align(views, QUICK.withFitOn(Options.FitOn.OWN));
        FittedView fresh = alignment.fit(0, ThreadPool.SERIAL);
        FittedView released = FittedView.of(fresh.fit(), fresh.network(), Scales.NONE);

        assertThat(alignment.migrated(0, released)).map(FittedView::seen).containsSame((Network)
                views.get(0).view());
        assertThat(alignment.migrated(0, fresh)).isEmpty();
    }

    @Test
    void labelsThatTheStrataHoldFixedGetNoVerdictAndAreNamed() {
        List<NamedView> views = named(labels(60, node -> node % 3), labels(60, node -> node / 30));
        SourcedView tanks = SourcedView.of(labels(60, node -> node / 10));

        Result result =
                Crossview.of(views).withOptions(ALL).withStrata(tanks).run().result();

        assertThat(undecided(result)).containsOnly(true);
        assertThat(result.warnings())
                .allMatch(warning -> warning.message().contains("'v1' is constant within every stratum"))
                .hasSize(3);
        assertThat(Screen.of(views).withStrata(tanks).run().skipped())
                .singleElement()
                .satisfies(pair -> assertThat(pair.reason()).contains("'v1' is constant"));
    }

    /** Two halves match perfectly in 2 of C(n, n/2) ways, which passes the level from 8 nodes on. */
    @ParameterizedTest
    @CsvSource({"4, true", "6, true", "8, false", "10, false", "40, false"})
    void fewNodesGetNoVerdictExactlyWhereAPerfectMatchWouldNotDo(int nodes, boolean withheld) {
        MembershipTable halves = labels(nodes, node -> 2 * node / nodes);

        assertThat(undecided(run(named(halves, halves), ALL))).containsOnly(withheld);
        assertThat(undecided(run(named(halves, labels(nodes, node -> node % 2)), ALL)))
                .containsOnly(withheld);
    }

    @Test
    void aRareLabelGetsAVerdictOnlyIfItCouldHaveMetAnother() {
        MembershipTable rare = labels(200, node -> node == 0 ? 1 : 0);
        List<NamedView> hopeless = named(rare, labels(200, node -> node % 4));

        assertThat(undecided(run(hopeless, ALL))).containsOnly(true);
        assertThat(undecided(run(named(rare, labels(200, node -> node == 7 ? 1 : 0)), ALL)))
                .containsOnly(false);
        assertThat(undecided(run(named(labels(200, node -> node < 2 ? 1 : 0), labels(200, node -> node % 2)), ALL)))
                .containsOnly(true);
    }

    @Test
    void onlyThePairsOfARareLabelLoseTheirVerdict() {
        Result result = run(
                named(
                        labels(120, node -> node % 2),
                        labels(120, node -> node % 3),
                        labels(120, node -> node == 0 ? 1 : 0)),
                QUICK.withPairwise(true));

        assertThat(undecided(result)).containsExactly(false, true, true);
        assertThat(TextReport.render(result)).contains("v0 × v1: no evidence", "v0 × v2: no verdict");
    }

    @Test
    void veryManyUndecidedPairsAndLongNamesTakeNoOtherPairsVerdict() {
        List<NamedView> views = IntStream.range(0, 14)
                .mapToObj(view -> NamedView.of(
                        "a".repeat(70) + view,
                        labels(120, node -> view < 8 ? (node / (view + 1)) % 2 : node == view ? 1 : 0)))
                .toList();

        Result result = run(
                views, QUICK.withPermutations(1999).withMethods(Method.G_TEST).withPairwise(true));

        List<String> sound = views.subList(0, 8).stream().map(NamedView::name).toList();
        List<String> rare = views.subList(8, 14).stream().map(NamedView::name).toList();
        for (int test = 0; test < result.tests().size(); test++) {
            List<String> pair = result.tests().get(test).views();
            if (!rare.containsAll(pair)) {
                assertThat(undecided(result).get(test)).as("test %d", test).isEqualTo(!sound.containsAll(pair));
            }
        }
    }

    @Test
    void oneWarningForManyTestsStillSaysWhichTheyAre() {
        List<Optional<Warning>> causes = IntStream.range(0, 200)
                .mapToObj(test -> Optional.of(new Warning("CODE", "Why.")).filter(cause -> test < 60 || test == 99))
                .toList();

        assertThat(Resolution.numbered(causes)).singleElement().satisfies(warning -> {
            assertThat(warning.message()).startsWith("Tests 1-60,100. ");
            assertThat(Resolution.testsOf(warning, 200).stream()).hasSize(61).contains(0, 59, 99);
        });
    }

    @Test
    void largeCorrelationMatricesWithSharedStrengthsGetNoVerdictUnderTheDegreeNull() {
        Simulation design =
                Simulation.of(Design.CORRELATIONS).withN(240).withDelta(1).with(Parameter.STRENGTHS, "1");
        List<NamedView> shared = named(design.draw(1).views().toArray(View[]::new));
        Options degree = QUICK.withNull(Options.Null.DEGREE);

        Result result = run(shared, degree);

        assertThat(result.tests().get(0).pValue()).isLessThan(0.05);
        assertThat(TextReport.render(result))
                .contains("no verdict, as the degree null cannot hold its level")
                .doesNotContain("associated");
        assertThat(Screen.of(shared)
                        .withOptions(degree.withMethods(Method.G_TEST))
                        .run()
                        .skipped())
                .extracting(SkippedPair::code)
                .containsExactly("INEXACT_NULL");
        assertThat(undecided(run(shared, QUICK))).containsExactly(false);
        assertThat(undecided(run(
                        named(design.with(Parameter.STRENGTHS, "0")
                                .withDelta(0.35)
                                .draw(1)
                                .views()
                                .toArray(View[]::new)),
                        degree)))
                .containsExactly(false);
    }

    @Test
    void aScreenWarnsOfSharedHubsInTheWordsOfAnAnalysis() {
        List<NamedView> views = named(
                        Simulation.of(Design.HEAVY_TAILS).draw(1).views().toArray(View[]::new))
                .stream()
                .map(view -> view.fittedWith(FitOptions.defaults().withK(14)))
                .toList();
        Options options = QUICK.withMethods(Method.G_TEST);

        for (List<Warning> warnings : List.of(
                run(views, options).warnings(),
                Screen.of(views).withOptions(options).run().warnings())) {
            assertThat(warnings)
                    .filteredOn(warning -> warning.code().equals("DEGREE_CONFOUNDING"))
                    .singleElement()
                    .satisfies(warning -> assertThat(warning.message()).contains("'v0'", "'v1'", "--null degree"));
        }
    }

    @Test
    void aScreenWarnsOfStrataThatAreTooFineAndOfFewSharedNodes() {
        List<NamedView> views = List.of(
                LayerCases.labels("a", 0, 500, node -> node % 2), LayerCases.labels("b", 400, 900, node -> node % 3));
        SourcedView strata = LayerCases.labels("strata", 400, 500, node -> Math.min(node, 460))
                .source();

        assertThat(Screen.of(views).withStrata(strata).run().warnings())
                .extracting(Warning::code)
                .containsExactlyInAnyOrder("STRATA_TOO_FINE", "FEW_SHARED_NODES");
    }

    @Test
    void aScreenRefusesTheDegreeNullWithNoNetworkAndOtherwiseSkipsThePairsThatHaveNone() {
        List<NamedView> views = named(
                labels(40, node -> node % 2),
                labels(40, node -> node / 20),
                Graphs.network(40, (a, b) -> a / 10 == b / 10));
        Options degree = QUICK.withNull(Options.Null.DEGREE);

        assertThatThrownBy(Screen.of(views.subList(0, 2)).withOptions(degree)::run)
                .hasMessageContaining("--null degree needs a network");
        ScreenResult mixed = Screen.of(views).withOptions(degree).run();
        assertThat(mixed.tests()).hasSize(2);
        assertThat(mixed.skipped()).extracting(SkippedPair::views).containsExactly(List.of("v0", "v1"));
    }
}
