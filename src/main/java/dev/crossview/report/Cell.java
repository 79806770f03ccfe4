package dev.crossview.report;

import dev.crossview.analysis.Result;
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
 */
record Cell(int[] position, List<String> communities, double c, double observed, double expected, double pValue) {
    /** With fewer nodes than this, observed and expected, a cell's Ĉ is mostly noise. */
    static final int FEW_NODES = 5;

    /** The cells of a test in the order of Ĉ; none for a method without it. */
    static List<Cell> allOf(TestResult test, Result result) {
        TestResult.Table table = test.c();
        TestResult.Cells cells = test.cells();
        if (table == null || cells == null) {
            return List.of();
        }
        List<ViewSummary> views = test.views().stream().map(result::view).toList();
        return IntStream.range(0, table.values().size())
                .mapToObj(cell -> {
                    int[] position = table.communitiesOf(cell);
                    List<String> names = IntStream.range(0, position.length)
                            .mapToObj(axis -> views.get(axis).communities().get(position[axis]))
                            .toList();
                    return new Cell(
                            position,
                            names,
                            table.values().get(cell),
                            cells.observed().get(cell),
                            cells.expected().get(cell),
                            cells.pValues().get(cell));
                })
                .toList();
    }

    /** By p-value and then deviance, since the largest values of Ĉ belong to cells with hardly any nodes. */
    static Comparator<Cell> strongestFirst() {
        return Comparator.comparingDouble(Cell::pValue).thenComparingDouble(cell -> -cell.deviance());
    }

    boolean isSignificant() {
        return pValue <= Formats.LEVEL;
    }

    boolean isThin() {
        return Math.max(observed, expected) < FEW_NODES && !isSignificant();
    }

    private double deviance() {
        return observed <= 0 || expected <= 0
                ? expected
                : observed * Math.log(observed / expected) - observed + expected;
    }
}
