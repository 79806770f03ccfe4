package dev.crossview.report;

import com.google.errorprone.annotations.FormatMethod;
import dev.crossview.analysis.Analysis;
import dev.crossview.analysis.Result;
import dev.crossview.analysis.TestResult;
import dev.crossview.analysis.ViewSummary;
import dev.crossview.view.Internal;
import dev.crossview.view.Phrases;
import dev.crossview.view.Settings;
import dev.crossview.view.ViewKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A result for a terminal. Its warnings are left to the caller, since they belong on standard error. */
public final class TextReport {
    /** Of the strongest cells, the overlaps and their members. */
    static final int ROWS = 5;

    private TextReport() {}

    /** The summary that the command line prints. */
    public static String render(Result result) {
        return render(result, null);
    }

    /** The same, with the labels that only the nodes tell. */
    @Internal
    public static String renderWithNodes(Analysis analysis) {
        Result result = analysis.result();
        boolean needed = result.views().stream().anyMatch(view -> view.kind() == ViewKind.MEMBERSHIPS)
                && result.tests().stream().anyMatch(test -> !test.overlaps().isEmpty());
        return render(result, needed ? new NodeTable(analysis) : null);
    }

    private static String render(Result result, @Nullable NodeTable nodes) {
        List<Verdict> verdicts = Verdict.allOf(result, nodes);
        List<String> lines = new ArrayList<>();
        if (!result.agreements().isEmpty()) {
            lines.addAll(new AgreementText(
                            result,
                            TestSection.allOf(verdicts).stream()
                                    .map(TestSection::lead)
                                    .toList())
                    .lines());
        }
        lines.add(format("%,d shared nodes", result.nodes()));
        lines.addAll(aligned(result.views().stream()
                .map(view -> List.of(
                        Phrases.printable(view.name()),
                        contents(view),
                        "K = " + view.k() + (view.kCapped() ? " (the cap binds)" : ""),
                        dropped(view)))
                .toList()));
        for (Verdict verdict : verdicts) {
            lines.addAll(test(verdict));
            // The parts of the agreement have already said where.
            if (result.agreements().isEmpty()) {
                lines.addAll(MethodOutput.of(verdict.test().method()).text(verdict));
            }
        }
        return String.join("\n", lines) + "\n";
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
        List<String> parts = Formats.dropped(view);
        return parts.isEmpty()
                ? ""
                : (view.edgeType() == null ? "dropped " : "dropped or merged ") + String.join(", ", parts);
    }

    private static List<String> test(Verdict verdict) {
        TestResult test = verdict.test();
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("statistic", format("%.2f", test.statistic()), ""));
        rows.add(List.of("p-value", Formats.pValue(test.pValue()), resolution(test)));
        rows.add(List.of("null", Settings.spelling(test.nullHypothesis()), "nodes were " + verdict.permuted()));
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
        String views =
                String.join(" × ", test.views().stream().map(Phrases::printable).toList());
        return block(
                List.of(Formats.method(test.method()) + " of " + views + ": " + verdict.words()),
                rows,
                Optional.empty());
    }

    private static String resolution(TestResult test) {
        String counted = format(
                "%,d of %,d permutations were as extreme%s",
                test.exceedances(), test.permutations(), test.stoppedEarly() ? " (stopped early)" : "");
        return test.exceedances() == 0
                ? counted + "; the smallest p-value they can resolve"
                : counted + "; Monte Carlo error ±" + Formats.error(test, 2);
    }

    /** A table after an empty line and its title. */
    static List<String> block(List<String> title, List<? extends List<?>> rows, Optional<String> note) {
        List<String> lines = new ArrayList<>(List.of(""));
        lines.addAll(title);
        lines.addAll(aligned(rows));
        note.ifPresent(text -> lines.add("  " + text));
        return lines;
    }

    static List<String> aligned(List<? extends List<?>> rows) {
        String pattern = IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).toString().length())
                        .max()
                        .orElseThrow())
                .mapToObj(width -> "  %-" + (width + 1) + "s")
                .collect(Collectors.joining());
        return rows.stream()
                .map(row -> pattern.formatted(row.toArray()).stripTrailing())
                .toList();
    }

    @FormatMethod
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
