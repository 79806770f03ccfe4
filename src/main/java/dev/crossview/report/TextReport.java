package dev.crossview.report;

import com.google.errorprone.annotations.FormatMethod;
import dev.crossview.analysis.Result;
import dev.crossview.analysis.TestResult;
import dev.crossview.analysis.ViewSummary;
import dev.crossview.view.Cleaning;
import dev.crossview.view.Phrases;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** A result for a terminal. Its warnings are left to the caller, since they belong on standard error. */
public final class TextReport {
    private static final double LEVEL = 0.05;
    private static final int STRONGEST_CELLS = 5;

    private final Result result;
    private final StringBuilder text = new StringBuilder();

    private TextReport(Result result) {
        this.result = result;
    }

    public static String render(Result result) {
        TextReport report = new TextReport(result);
        report.views();
        result.tests().forEach(report::test);
        return report.text.toString();
    }

    private void views() {
        line("%,d shared nodes", result.nodes());
        List<List<String>> rows = new ArrayList<>();
        for (ViewSummary view : result.views()) {
            rows.add(List.of(
                    Phrases.printable(view.name()),
                    contents(view),
                    "K = " + view.k() + (view.kCapped() ? " (the cap binds)" : ""),
                    dropped(view)));
        }
        table(rows);
    }

    private static String contents(ViewSummary view) {
        if (view.edges() != null) {
            return Phrases.count(view.edges(), "edge");
        }
        return view.columns() == null
                ? "memberships"
                : Phrases.count(view.columns(), "column") + ", model " + view.model();
    }

    private static String dropped(ViewSummary view) {
        Cleaning cleaning = view.cleaning();
        List<String> parts = new ArrayList<>();
        addCount(parts, view.droppedNodes(), "unshared node");
        addCount(parts, cleaning.selfLoops(), "loop");
        addCount(parts, cleaning.repeatedEdges() + cleaning.reversedEdges(), "repeated edge");
        addCount(parts, cleaning.weightsDropped(), "weight");
        addCount(parts, cleaning.zeroWeightRows() + cleaning.filteredRows() + cleaning.incompleteRows(), "row");
        return parts.isEmpty() ? "" : "dropped " + String.join(", ", parts);
    }

    private static void addCount(List<String> parts, long count, String noun) {
        if (count > 0) {
            parts.add(Phrases.count(count, noun));
        }
    }

    private void test(TestResult test) {
        String method = switch (test.method()) {
            case P2LRT -> "P²LRT";
            case G_TEST -> "G-test";
            case BESTEST -> "BESTest";
        };
        double decisive = test.adjustedPValue() == null ? test.pValue() : test.adjustedPValue();
        text.append('\n');
        line(
                "%s of %s: %s at the 5%% level",
                method,
                Phrases.printable(String.join(" × ", test.views())),
                decisive <= LEVEL ? "associated" : "no evidence of association");
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("statistic", format("%.2f", test.statistic()), ""));
        rows.add(List.of("p-value", significant(test.pValue(), 3), resolution(test)));
        if (test.adjustedPValue() != null) {
            rows.add(List.of("adjusted", significant(test.adjustedPValue(), 3), "by Holm's method, over the pairs"));
        }
        if (test.effectSize() != null) {
            rows.add(List.of(
                    "effect size",
                    format("%.3f", test.effectSize().value()),
                    format(
                            "on a scale of 0 to 1; %.3f under permutation",
                            test.effectSize().underPermutation())));
        }
        table(rows);
        if (test.c() != null && test.cells() != null) {
            strongestCells(test, test.c(), test.cells());
        }
    }

    private static String resolution(TestResult test) {
        String counted = format(
                "%,d of %,d permutations were as extreme%s",
                test.exceedances(), test.permutations(), test.stoppedEarly() ? " (stopped early)" : "");
        double error = Math.sqrt(test.pValue() * (1 - test.pValue()) / test.permutations());
        return test.exceedances() == 0
                ? counted + "; the smallest p-value they can resolve"
                : counted + "; Monte Carlo error ±" + significant(error, 2);
    }

    /** Cells are ranked by their deviance, since the largest values of Ĉ belong to cells with hardly any nodes. */
    private void strongestCells(TestResult test, TestResult.Table c, TestResult.Cells cells) {
        List<String> heading =
                new ArrayList<>(test.views().stream().map(Phrases::printable).toList());
        heading.addAll(List.of("Ĉ", "nodes", "expected", "adjusted p"));
        List<List<String>> rows = new ArrayList<>(List.of(heading));
        IntStream.range(0, c.values().size())
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(cells.pValues()::get)
                        .thenComparingDouble(cell -> -deviance(
                                cells.observed().get(cell), cells.expected().get(cell))))
                .limit(STRONGEST_CELLS)
                .forEach(cell -> rows.add(cellRow(test, c, cells, cell)));
        text.append('\n');
        line("  Strongest cells of Ĉ, by community (1 is independence; above 1, more nodes than chance)");
        table(rows);
    }

    private List<String> cellRow(TestResult test, TestResult.Table c, TestResult.Cells cells, int cell) {
        List<String> row = new ArrayList<>();
        int[] communities = c.communitiesOf(cell);
        for (int axis = 0; axis < communities.length; axis++) {
            row.add(Phrases.printable(
                    result.view(test.views().get(axis)).communities().get(communities[axis])));
        }
        row.add(format("%.2f", c.values().get(cell)));
        row.add(format("%,.1f", cells.observed().get(cell)));
        row.add(format("%,.1f", cells.expected().get(cell)));
        row.add(significant(cells.pValues().get(cell), 2));
        return row;
    }

    private static double deviance(double observed, double expected) {
        return observed <= 0 || expected <= 0
                ? expected
                : observed * Math.log(observed / expected) - observed + expected;
    }

    private void table(List<List<String>> rows) {
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElseThrow())
                .toArray();
        for (List<String> row : rows) {
            StringBuilder padded = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                padded.append("  ")
                        .append(row.get(column))
                        .append(" ".repeat(1 + widths[column] - row.get(column).length()));
            }
            line("%s", padded.toString().stripTrailing());
        }
    }

    private static String significant(double value, int digits) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(digits))
                .stripTrailingZeros()
                .toPlainString();
    }

    @FormatMethod
    private void line(String pattern, Object... values) {
        text.append(format(pattern, values)).append('\n');
    }

    @FormatMethod
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
