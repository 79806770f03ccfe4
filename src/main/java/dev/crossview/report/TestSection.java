package dev.crossview.report;

import static dev.crossview.report.Markup.tile;

import dev.crossview.analysis.Result;
import dev.crossview.analysis.TestResult;
import dev.crossview.inference.Method;
import dev.crossview.view.Phrases;
import dev.crossview.view.Settings;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** All that a report says about one set of tested views: its figures, and each method's output and null distribution. */
final class TestSection {
    /** The first gives the verdict: the adaptive test if it was run, or else the P²LRT. */
    private final List<Verdict> verdicts;

    /** The tests are of the same views, one for each method. */
    TestSection(List<Verdict> tests) {
        verdicts = tests.stream()
                .sorted(Comparator.comparing((Verdict verdict) -> verdict.test().method() != Method.ADAPTIVE)
                        .thenComparing(verdict -> verdict.test().method() != Method.P2LRT))
                .toList();
    }

    Verdict lead() {
        return verdicts.get(0);
    }

    Markup render() {
        Markup parts = new Markup();
        Markup rest = methods();
        for (Verdict verdict : verdicts) {
            TestResult test = verdict.test();
            Markup histogram = test.nullSample().isEmpty() ? new Markup() : new NullHistogram(test).figure();
            MethodOutput.of(test.method())
                    .html(verdict.under(lead()), histogram)
                    .ifPresentOrElse(parts::append, () -> rest.append(histogram));
        }
        return tiles().add("<div class='stack'>%s<div class='split'>%s</div></div>\n", parts, rest);
    }

    private Markup tiles() {
        TestResult lead = lead().test();
        Result result = lead().result();
        Markup tiles = Markup.of("<dl class='tiles'>\n");
        if (lead.adjustedPValue() != null) {
            tiles.append(
                    tile("Adjusted p-value", Formats.pValue(lead.adjustedPValue()), "Holm's method, over the pairs"));
        }
        tiles.append(tile(
                "p-value",
                Formats.pValue(lead.pValue()),
                lead.exceedances() == 0
                        ? "the least that " + Phrases.count(lead.permutations(), "permutation") + " can give"
                        : "± " + Formats.error(lead, 1) + ", from "
                                + Phrases.count(lead.permutations(), "permutation")));
        TestResult.EffectSize effect = lead.effectSize();
        if (effect != null) {
            tiles.append(tile(
                    "Effect size, 0 to 1",
                    Formats.decimals(effect.value(), 3),
                    "chance alone gives " + Formats.decimals(effect.underPermutation(), 3)));
        }
        String ks = Formats.sizes(
                lead.views().stream().map(name -> result.view(name).k()).toList());
        String remark = lead().heldFixed().isEmpty() ? "in " + ks + " communities" : lead().permuted();
        tiles.append(tile("Shared nodes", Formats.decimals(result.nodes(), 0), remark));
        verdicts.forEach(
                verdict -> tiles.append(MethodOutput.of(verdict.test().method()).tiles(verdict.under(lead()))));
        return tiles.add("</dl>\n");
    }

    private Markup methods() {
        if (verdicts.size() == 1) {
            return new Markup();
        }
        List<List<String>> rows = verdicts.stream()
                .map(Verdict::test)
                .map(test -> List.of(
                        Formats.method(test.method()),
                        Settings.spelling(test.nullHypothesis()),
                        Formats.decimals(test.statistic(), 2),
                        Formats.decimals(test.permutations(), 0),
                        Formats.pValue(Formats.decisiveP(test))))
                .toList();
        String p = lead().test().adjustedPValue() == null ? "p" : "Adjusted p";
        return Markup.of(
                "<div><h3>All methods</h3>%s<p class='muted'>The verdict is that of the first.</p></div>\n",
                Markup.table(List.of("Method", "Null", "Statistic", "Permutations", p), 2, 5, rows));
    }

    /** One for each set of tested views. */
    static List<TestSection> allOf(List<Verdict> verdicts) {
        return verdicts.stream()
                .collect(Collectors.groupingBy(
                        verdict -> verdict.test().views(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(TestSection::new)
                .toList();
    }
}
