package dev.crossview.report;

import dev.crossview.analysis.TestResult;
import dev.crossview.analysis.ViewSummary;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One cell of Ĉ, with all that reports say of it.
 *
 * @param position its community in each tested view, counted from 0
 * @param communities their names
 * @param ratio its nodes over those expected under the test's null, which is Ĉ unless something was held fixed
 * @param finding whether it is significant, in a test that is
 */
record Cell(
        int[] position,
        List<String> communities,
        double c,
        double observed,
        double expected,
        double pValue,
        double ratio,
        boolean finding) {
    /** With fewer nodes than this, observed and expected, a cell's Ĉ is mostly noise. */
    static final int FEW_NODES = 5;

    /** Counts below this are shown as 0.0, and a ratio of two of them would be one of rounding errors. */
    private static final double NO_NODES = 0.05;

    /** The cells of a test in the order of Ĉ; none for a method without it. */
    static List<Cell> allOf(Verdict verdict) {
        TestResult test = verdict.test();
        TestResult.Table table = test.c();
        TestResult.Cells cells = test.cells();
        if (table == null || cells == null) {
            return List.of();
        }
        List<ViewSummary> views =
                test.views().stream().map(verdict.result()::view).toList();
        boolean free = verdict.heldFixed().isEmpty();
        return IntStream.range(0, table.values().size())
                .mapToObj(cell -> {
                    int[] position = table.communitiesOf(cell);
                    List<String> names = IntStream.range(0, position.length)
                            .mapToObj(axis -> views.get(axis).communities().get(position[axis]))
                            .toList();
                    double c = table.values().get(cell);
                    double observed = cells.observed().get(cell);
                    double expected = cells.expected().get(cell);
                    double ratio = expected < NO_NODES ? Math.max(1, observed / NO_NODES) : observed / expected;
                    double p = cells.pValues().get(cell);
                    return new Cell(position, names, c, observed, expected, p, free ? c : ratio, verdict.finds(p));
                })
                .toList();
    }

    /** By p-value and then deviance, since the largest values of Ĉ belong to cells with hardly any nodes. */
    static Comparator<Cell> strongestFirst() {
        return Comparator.comparingDouble(Cell::pValue).thenComparingDouble(cell -> -cell.deviance());
    }

    /** What reports call the ratio. */
    static String measure(Verdict verdict) {
        return verdict.heldFixed().isEmpty() ? "Ĉ" : "Ratio";
    }

    List<String> figures() {
        return List.of(
                Formats.decimals(ratio, 2), Formats.nodes(observed), Formats.nodes(expected), Formats.pValue(pValue));
    }

    boolean isThin() {
        return Math.max(observed, expected) < FEW_NODES && !finding;
    }

    private double deviance() {
        return observed <= 0 || expected <= 0
                ? expected
                : observed * Math.log(observed / expected) - observed + expected;
    }
}
