package dev.crossview.report;

import static dev.crossview.screen.LayerCases.labels;
import static org.assertj.core.api.Assertions.assertThat;

import dev.crossview.analysis.Agreements;
import dev.crossview.analysis.Crossview;
import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.Result;
import dev.crossview.analysis.TestResult;
import dev.crossview.inference.Method;
import dev.crossview.screen.Screen;
import dev.crossview.screen.ScreenResult;
import dev.crossview.view.SourcedView;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every form of report says what was held fixed, and no part of one contradicts its verdict. */
class VerdictTest {
    private static final SourcedView SITES =
            labels("site", 0, 120, node -> node / 60).source();
    private static final NamedView NETWORK = Analyses.cliques("net");
    private static final NamedView TEAMS = labels("teams", 0, 120, node -> node % 3);
    private static final NamedView ROLES = labels("roles", 0, 120, node -> node % 3);

    private static Result run(boolean strata, Map<String, String> options, NamedView... views) {
        Crossview crossview = Crossview.of(views)
                .withOptions(Options.defaults().withPermutations(199).with(options));
        return (strata ? crossview.withStrata(SITES) : crossview).run().result();
    }

    private static ScreenResult screen(boolean strata, Map<String, String> options, NamedView... views) {
        Screen screen = Screen.of(List.of(views)).withOptions(Options.defaults().with(options));
        return (strata ? screen.withStrata(SITES) : screen).run();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            false | free   | ''                                       | whatever their degree
            true  | free   | , with the strata held fixed             | within the strata
            false | degree | , with degree held fixed                 | among similar degrees
            true  | degree | , with the strata and degree held fixed  | among similar degrees within the strata
            """)
    void eachVerdictNamesWhatWasHeldFixed(boolean strata, String hypothesis, String held, String permuted) {
        Result single = run(strata, Map.of("null", hypothesis), NETWORK, TEAMS);
        Result pairs = run(strata, Map.of("null", hypothesis, "pairwise", "true"), NETWORK, TEAMS, ROLES);
        ScreenResult screen = screen(strata, Map.of("null", hypothesis), NETWORK, TEAMS);

        assertThat(TextReport.render(single))
                .contains(": associated at the 5% level" + held + "\n", "nodes were permuted " + permuted + "\n");
        assertThat(HtmlReport.render(single)).contains("are associated" + held + " (p");
        assertThat(HtmlReport.render(pairs)).contains("in all 3 pairs of views" + held + ".</h1>");
        assertThat(ScreenText.render(screen)).contains("rate of 0.05" + held + ".\n");
        assertThat(ScreenHtml.render(screen)).contains("<b>related</b>" + held + "</h1>");
    }

    @Test
    void theAdaptiveTestHoldsDegreeOnlyWhereThereIsANetwork() {
        String held = ", with degree held fixed where a pair has a network";

        assertThat(HtmlReport.render(
                        run(false, Map.of("method", "adaptive", "pairwise", "true"), NETWORK, TEAMS, ROLES)))
                .contains(held + ".</h1>");
        assertThat(ScreenText.render(screen(false, Map.of(), NETWORK, TEAMS, ROLES)))
                .contains(held);
        assertThat(ScreenText.render(screen(false, Map.of(), TEAMS, ROLES))).doesNotContain("held fixed");
    }

    /** At the first site 40 of 60 nodes have label 1 in each view, and only 20 in both. The second site has other labels. */
    @Test
    void aCellWithFewerNodesThanItsStrataGiveIsADeficitThoughItsCIsAboveOne() {
        Result result = run(
                true,
                Map.of(),
                labels("a", 0, 120, node -> node >= 60 ? 2 + node % 2 : node < 40 ? 1 : 0),
                labels("b", 0, 120, node -> node >= 60 ? 2 + node % 2 : node >= 20 ? 1 : 0));
        double ratio = 20 / (40 * 40 / 60.0);

        assertThat(result.tests().get(0).c().values().get(5)).isGreaterThan(1.49);
        assertThat(TextReport.render(result))
                .containsPattern("c2 +c2 +2\\.00 +30\\.0 +15\\.0")
                .doesNotContain("Ĉ");
        assertThat(HtmlReport.render(result))
                .contains("class='cell marked' style='grid-area:4/4;background:" + new ColourScale(4).colour(ratio))
                .contains("Ratio = 0.75: 20.0 nodes, 26.7 expected", "than when nodes are permuted within the strata")
                .doesNotContain("Ĉ");
    }

    @Test
    void aCellThatTheStrataKeepEmptyIsNeitherAnExcessNorADeficit() {
        Result result =
                run(true, Map.of(), labels("a", 0, 120, node -> node / 30), labels("b", 0, 120, node -> node / 30));

        assertThat(HtmlReport.render(result))
                .contains("Ratio = 1.00: 0.0 nodes, 0.0 expected")
                .doesNotContain("NaN", "Infinity");
    }

    @ParameterizedTest
    @ValueSource(strings = {"p2lrt", "adaptive"})
    void aPartOfATestThatFindsNothingIsExplainedAndNotMarked(String method) {
        Result found = run(false, Map.of("method", method), NETWORK, TEAMS);
        Result missed = justAboveTheLevel(found, test -> true);
        String line = "adjusted p of 0.005 is no finding";

        assertThat(TextReport.render(found)).doesNotContain(line);
        assertThat(HtmlReport.render(found)).contains(" marked").doesNotContain(line);
        assertThat(TextReport.render(missed)).contains("no evidence", line);
        assertThat(HtmlReport.render(missed))
                .contains("no evidence", line)
                .doesNotContain(" marked", "Significant cells", "Strongest scale", "A dot");
    }

    @Test
    void anotherMethodMarksNothingUnderAHeadlineOfNoEvidence() {
        Result result = justAboveTheLevel(
                run(false, Map.of("method", "p2lrt,adaptive"), NETWORK, TEAMS),
                test -> test.method() == Method.ADAPTIVE);

        assertThat(HtmlReport.render(result))
                .contains("cell&#39;s adjusted p of 0.005 is no finding: the verdict is that of the Adaptive test")
                .doesNotContain(" marked");
    }

    @Test
    void aPairWhoseVerdictIsWithheldIsNotCountedHoweverSmallItsPValue() {
        Result result = run(false, Map.of("pairwise", "true"), NETWORK, TEAMS, ROLES);
        List<Verdict> verdicts = result.tests().stream()
                .map(test -> new Verdict(result, test, test, test.views().contains("net") ? "it rains" : null, null))
                .toList();

        assertThat(Headline.of(verdicts, Set.of(), "h1").toString())
                .contains("in 1 of the 1 pair with a verdict", "For 2 pairs there is no verdict, as it rains.")
                .containsOnlyOnce("class='associated'");
        assertThat(new CellsOutput()
                        .html(verdicts.get(0), new Markup())
                        .orElseThrow()
                        .toString())
                .contains("is no finding: there is no verdict")
                .doesNotContain(" marked");
    }

    private static Result justAboveTheLevel(Result result, Predicate<TestResult> which) {
        List<TestResult> tests = result.tests().stream()
                .map(test -> !which.test(test)
                        ? test
                        : new TestResult(
                                test.views(),
                                test.method(),
                                test.statistic(),
                                0.055,
                                null,
                                199,
                                10,
                                false,
                                test.nullSample(),
                                test.effectSize(),
                                test.nullHypothesis(),
                                test.details()))
                .toList();
        return new Result(
                result.nodes(), result.views(), tests, result.warnings(), result.provenance(), Agreements.NONE);
    }
}
