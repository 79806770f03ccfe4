package dev.crossview.report;

import com.google.errorprone.annotations.FormatMethod;
import dev.crossview.analysis.Resolution;
import dev.crossview.analysis.Result;
import dev.crossview.analysis.TestResult;
import dev.crossview.analysis.ViewSummary;
import dev.crossview.view.Phrases;
import dev.crossview.view.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A result for a terminal. Its warnings are left to the caller, since they belong on standard error. */
public final class TextReport {
    private static final int STRONGEST_CELLS = 5;
    private static final int MEMBERS_SHOWN = 5;

    private final Result result;
    private final Optional<String> undecided;
    private final StringBuilder text = new StringBuilder();

    private TextReport(Result result) {
        this.result = result;
        undecided = Resolution.whyUndecided(result);
    }

    /** The summary that the command line prints. */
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
        if (view.edges() != null && view.edgeType() != null) {
            return Phrases.count(view.edges(), "pair") + ", " + view.edgeType().describe() + ", fitted by "
                    + Formats.edgeModel(view);
        }
        if (view.edges() != null) {
            return Phrases.count(view.edges(), "edge");
        }
        return view.columns() == null
                ? "memberships"
                : Phrases.count(view.columns(), "column") + ", model " + view.model();
    }

    private static String dropped(ViewSummary view) {
        List<String> parts = new ArrayList<>(view.cleaning().describe());
        if (view.droppedNodes() > 0) {
            parts.add(0, Phrases.count(view.droppedNodes(), "unshared node"));
        }
        return parts.isEmpty()
                ? ""
                : (view.edgeType() == null ? "dropped " : "dropped or merged ") + String.join(", ", parts);
    }

    private void test(TestResult test) {
        text.append('\n');
        line(
                "%s of %s: %s",
                Formats.method(test.method()),
                String.join(" × ", test.views().stream().map(Phrases::printable).toList()),
                Formats.isSignificant(test)
                        ? "associated at the 5% level"
                        : undecided
                                .map(reason -> "no verdict, as " + reason)
                                .orElse("no evidence of association at the 5% level"));
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("statistic", format("%.2f", test.statistic()), ""));
        rows.add(List.of("p-value", Formats.pValue(test.pValue()), resolution(test)));
        rows.add(List.of("null", Settings.spelling(test.nullHypothesis()), "nodes were " + Formats.permuted(test)));
        if (test.adjustedPValue() != null) {
            rows.add(List.of("adjusted", Formats.pValue(test.adjustedPValue()), "by Holm's method, over the pairs"));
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
        if (test.c() != null) {
            strongestCells(test);
        }
        if (!test.scales().isEmpty()) {
            scales(test);
        }
        if (!test.overlaps().isEmpty() && Formats.isSignificant(test)) {
            overlaps(test);
        }
    }

    private void scales(TestResult test) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("scale", "community size", "score", "effect size", "adjusted p"));
        test.scales()
                .forEach(scale -> rows.add(List.of(
                        scale.name(),
                        ScaleSection.sizes(scale.communitySizes()),
                        Formats.decimals(scale.score(), 1),
                        Formats.decimals(scale.effectSize(), 3),
                        Formats.pValue(scale.pValue()))));
        text.append('\n');
        table(rows);
    }

    private void overlaps(TestResult test) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("sizes", "in both", "expected", "members"));
        test.overlaps().stream()
                .limit(STRONGEST_CELLS)
                .forEach(overlap -> rows.add(List.of(
                        ScaleSection.sizes(overlap.sizes()),
                        Formats.decimals(overlap.nodes(), 0),
                        Formats.nodes(overlap.expected()),
                        overlap.members().stream()
                                .limit(MEMBERS_SHOWN)
                                .map(Phrases::printable)
                                .collect(Collectors.joining(
                                        ", ", "", overlap.nodes() > MEMBERS_SHOWN ? ", ..." : "")))));
        text.append('\n');
        line(
                "  Communities that overlap most at the scale '%s' (a description, not a test)",
                test.overlaps().get(0).scale());
        table(rows);
    }

    private static String resolution(TestResult test) {
        String counted = format(
                "%,d of %,d permutations were as extreme%s",
                test.exceedances(), test.permutations(), test.stoppedEarly() ? " (stopped early)" : "");
        double error = Math.sqrt(test.pValue() * (1 - test.pValue()) / test.permutations());
        return test.exceedances() == 0
                ? counted + "; the smallest p-value they can resolve"
                : counted + "; Monte Carlo error ±" + Formats.significant(error, 2);
    }

    private void strongestCells(TestResult test) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(row(test.views(), "Ĉ", "nodes", "expected", "adjusted p"));
        Cell.allOf(test, result).stream()
                .sorted(Cell.strongestFirst())
                .limit(STRONGEST_CELLS)
                .forEach(cell -> rows.add(row(
                        cell.communities(),
                        Formats.decimals(cell.c(), 2),
                        Formats.nodes(cell.observed()),
                        Formats.nodes(cell.expected()),
                        Formats.pValue(cell.pValue()))));
        text.append('\n');
        line("  Strongest cells of Ĉ, by community (1 is independence; above 1, more nodes than chance)");
        table(rows);
    }

    private static List<String> row(List<String> names, String... figures) {
        return Stream.concat(names.stream().map(Phrases::printable), Stream.of(figures))
                .toList();
    }

    private void table(List<List<String>> rows) {
        aligned(rows).forEach(row -> line("%s", row));
    }

    static List<String> aligned(List<List<String>> rows) {
        List<String> lines = new ArrayList<>();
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
            lines.add(padded.toString().stripTrailing());
        }
        return lines;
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
