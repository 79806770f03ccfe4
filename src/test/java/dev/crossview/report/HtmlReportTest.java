package dev.crossview.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.crossview.analysis.Analysis;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.Provenance;
import dev.crossview.analysis.Result;
import dev.crossview.analysis.TestResult;
import dev.crossview.inference.Method;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class HtmlReportTest {
    @Test
    void opensWithTheAnswer() {
        assertThat(heading(Analyses.labels(true, Map.of(), 2, 2)))
                .isEqualTo("The communities of view1 and view2 are associated (p = 0.005).");
        assertThat(heading(Analyses.labels(false, Map.of(), 2, 2))).startsWith("There is no evidence that");
        assertThat(heading(Analyses.labels(true, Map.of("pairwise", "true"), 2, 2, 3)))
                .isEqualTo("The communities are associated in 1 of the 3 pairs of views: view1 and view2.");
    }

    @Test
    void putsEachCellOfATensorInItsPlace() {
        Result result = Analyses.labels(true, Map.of(), 2, 4, 3).result();
        TestResult test = result.tests().get(0);
        Matcher cell = Pattern.compile(
                        "<h4>view3: (\\d)|class='cell([^']*)' style='grid-area:(\\d)/(\\d);[^>]*Ĉ = ([\\d.]+)")
                .matcher(HtmlReport.render(result));
        int slice = -1;
        int cells = 0;
        while (cell.find()) {
            if (cell.group(1) != null) {
                slice = Integer.parseInt(cell.group(1)) - 1;
                continue;
            }
            int index = ((Integer.parseInt(cell.group(3)) - 3) * 4 + Integer.parseInt(cell.group(4)) - 3) * 3 + slice;
            assertThat(Double.parseDouble(cell.group(5)))
                    .isCloseTo(test.c().values().get(index), within(0.00501));
            assertThat(cell.group(2).contains("marked"))
                    .isEqualTo(test.cells().pValues().get(index) <= 0.05);
            cells++;
        }
        assertThat(cells).isEqualTo(24);
    }

    @Test
    void saysHowTheResultWasComputed() {
        Result result = Analyses.simulated().result();

        assertThat(MethodsText.of(result))
                .contains(
                        "150 shared nodes",
                        "BESTest",
                        "with K from the Bethe Hessian",
                        "traits (K = 2)",
                        "model EII on the columns, with K fixed",
                        "199 permutations of the nodes within strata of similar degree",
                        "Crossview " + Provenance.VERSION + " with seed 77");
        assertThat(HtmlReport.render(result))
                .contains("P²LRT against chance", "G-test against chance", "Lower is more extreme")
                .contains(result.provenance().inputs())
                .contains(result.views().get(0).members().get(0));
    }

    @Test
    void showsAMethodThatHasNoCoupling() {
        assertThat(HtmlReport.render(
                        Analyses.labels(true, Map.of("method", "g-test"), 2, 2).result()))
                .contains("G-test against chance")
                .doesNotContain("class='heat'", "NaN");
    }

    @Test
    void drawsANullThatNeverVaries() {
        TestResult flat = new TestResult(
                List.of("a", "b"),
                Method.G_TEST,
                0,
                1,
                null,
                3,
                3,
                false,
                List.of(0.0, 0.0, 0.0),
                null,
                Options.Null.FREE,
                TestResult.Details.NONE);

        assertThat(new NullHistogram(flat).figure().toString())
                .contains("<title>3</title>")
                .doesNotContain("NaN", "Infinity");
    }

    @Test
    void neverRoundsAPValueDownToTheLevel() {
        assertThat(Formats.pValue(0.0504)).isEqualTo("0.0504");
        assertThat(Formats.pValue(0.05)).isEqualTo("0.05");
        assertThat(Formats.pValue(0.7213)).isEqualTo("0.72");
    }

    @Test
    void coloursOnALogScaleAroundOne() {
        ColourScale scale = new ColourScale(4);

        assertThat(DoubleStream.of(0, 0.25, 0.5, 1, 2, 4, 99).mapToObj(scale::colour))
                .containsExactly("#1d5296", "#1d5296", "#7fb0d9", "#f3f2ef", "#f5a96b", "#a8380f", "#a8380f");
    }

    private static String heading(Analysis analysis) {
        return HtmlReport.render(analysis.result())
                .replaceFirst("(?s).*<h1>(.*)</h1>.*", "$1")
                .replaceAll("</?b>", "")
                .replace("&nbsp;", " ");
    }
}
