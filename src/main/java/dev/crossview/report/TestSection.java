package dev.crossview.report;

import dev.crossview.analysis.Result;
import dev.crossview.analysis.TestResult;
import dev.crossview.inference.Method;
import dev.crossview.view.Phrases;
import dev.crossview.view.Settings;
import java.util.Comparator;
import java.util.List;

/** All that a report says about one set of tested views: its figures, Ĉ, and each method's null distribution. */
final class TestSection {
    private static final int STRONGEST = 6;

    private final Result result;
    private final List<TestResult> tests;
    private final TestResult lead;
    private final List<Cell> cells;

    /** The tests are of the same views, one for each method. */
    TestSection(Result result, List<TestResult> tests) {
        this.result = result;
        this.tests = tests;
        this.lead = tests.stream()
                .min(Comparator.comparing((TestResult test) -> test.method() != Method.ADAPTIVE)
                        .thenComparing(test -> test.method() != Method.P2LRT))
                .orElseThrow();
        this.cells = tests.stream()
                .flatMap(test -> Cell.allOf(test, result).stream())
                .toList();
    }

    /** The test that gives the verdict: the adaptive test if it was run, or else the P²LRT. */
    TestResult lead() {
        return lead;
    }

    Markup render() {
        Markup section = tiles();
        Markup others = new Markup();
        tests.stream().filter(test -> test.method() != lead.method()).forEach(test -> others.append(histogram(test)));
        if (!lead.scales().isEmpty()) {
            ScaleSection scales = new ScaleSection(lead);
            section.add(
                    "<div class='split uneven'>%s%s</div>\n%s", scales.scales(), histogram(lead), scales.overlaps());
            if (!cells.isEmpty()) {
                section.add("<div class='split uneven more'>%s%s</div>\n", heatMap(), strongestCells());
            }
            return tests.size() == 1 ? section : section.add("<div class='split more'>%s%s</div>\n", methods(), others);
        }
        if (cells.isEmpty()) {
            return section.add("<div class='split'>%s%s%s</div>\n", histogram(lead), others, methods());
        }
        Markup heatMap = heatMap();
        Markup rest = Markup.of("%s%s", histogram(lead), strongestCells());
        if (lead.views().size() == 2) {
            section.add("<div class='split uneven'>%s<div class='stack'>%s</div></div>\n", heatMap, rest);
        } else {
            section.add("<div class='stack'>%s<div class='split'>%s</div></div>\n", heatMap, rest);
        }
        return tests.size() == 1 ? section : section.add("<div class='split more'>%s%s</div>\n", methods(), others);
    }

    private Markup heatMap() {
        return new HeatMap(lead.views().stream().map(result::view).toList(), cells).figure();
    }

    private static Markup histogram(TestResult test) {
        return test.nullSample().isEmpty() ? new Markup() : new NullHistogram(test).figure();
    }

    private Markup tiles() {
        Markup tiles = Markup.of("<dl class='tiles'>\n");
        if (lead.adjustedPValue() != null) {
            tiles.append(
                    tile("Adjusted p-value", Formats.pValue(lead.adjustedPValue()), "Holm's method, over the pairs"));
        }
        double error = Math.sqrt(lead.pValue() * (1 - lead.pValue()) / lead.permutations());
        tiles.append(tile(
                "p-value",
                Formats.pValue(lead.pValue()),
                lead.exceedances() == 0
                        ? "the least that " + Phrases.count(lead.permutations(), "permutation") + " can give"
                        : "± " + Formats.significant(error, 1) + ", from "
                                + Phrases.count(lead.permutations(), "permutation")));
        TestResult.EffectSize effect = lead.effectSize();
        if (effect != null) {
            tiles.append(tile(
                    "Effect size, 0 to 1",
                    Formats.decimals(effect.value(), 3),
                    "chance alone gives " + Formats.decimals(effect.underPermutation(), 3)));
        }
        if (lead.scales().isEmpty()) {
            String ks = ScaleSection.sizes(
                    lead.views().stream().map(name -> result.view(name).k()).toList());
            tiles.append(tile("Shared nodes", Formats.decimals(result.nodes(), 0), "in " + ks + " communities"));
        } else {
            TestResult.Scale strongest = ScaleSection.strongest(lead);
            tiles.append(tile("Shared nodes", Formats.decimals(result.nodes(), 0), Formats.permuted(lead)));
            if (Formats.isSignificant(lead)) {
                tiles.append(tile(
                        "Strongest scale",
                        strongest.name(),
                        "communities of about " + ScaleSection.sizes(strongest.communitySizes()) + " nodes"));
            }
        }
        if (!cells.isEmpty() && lead.adjustedPValue() == null) {
            tiles.append(tile(
                    "Significant cells",
                    Formats.decimals(
                            (double) cells.stream().filter(Cell::isSignificant).count(), 0),
                    "of " + Formats.decimals(cells.size(), 0) + ", adjusted over all"));
        }
        return tiles.add("</dl>\n");
    }

    private static Markup tile(String name, String value, String remark) {
        return Markup.of("<div><dt>%s</dt><dd>%s<small>%s</small></dd></div>\n", name, value, remark);
    }

    private Markup strongestCells() {
        List<List<Object>> rows = cells.stream()
                .filter(Cell::isSignificant)
                .sorted(Cell.strongestFirst())
                .limit(STRONGEST)
                .map(cell -> List.<Object>of(
                        String.join(" × ", cell.communities()),
                        Formats.decimals(cell.c(), 2),
                        Formats.nodes(cell.observed()),
                        Formats.nodes(cell.expected()),
                        Formats.pValue(cell.pValue())))
                .toList();
        if (rows.isEmpty()) {
            return Markup.of(
                    "<div><h3>Strongest cells</h3><p class='muted'>No single cell stands out from chance, once all %,d are"
                            + " allowed for.</p></div>\n",
                    cells.size());
        }
        return Markup.of(
                "<div><h3>Strongest cells</h3>%s<p class='muted'>Cells are named as %s. The p-values are adjusted over all"
                        + " cells.</p></div>\n",
                Markup.table(List.of("Cell", "Ĉ", "Nodes", "Expected", "p"), 1, 5, rows),
                String.join(" × ", lead.views()));
    }

    private Markup methods() {
        if (tests.size() == 1) {
            return new Markup();
        }
        List<List<Object>> rows = tests.stream()
                .map(test -> List.<Object>of(
                        Formats.method(test.method()),
                        Settings.spelling(test.nullHypothesis()),
                        Formats.decimals(test.statistic(), 2),
                        Formats.decimals(test.permutations(), 0),
                        Formats.pValue(Formats.decisiveP(test))))
                .toList();
        String p = lead.adjustedPValue() == null ? "p" : "Adjusted p";
        return Markup.of(
                "<div><h3>All methods</h3>%s</div>\n",
                Markup.table(List.of("Method", "Null", "Statistic", "Permutations", p), 2, 5, rows));
    }
}
