package dev.crossview.io.layout;

import dev.crossview.io.cell.Values;
import dev.crossview.io.reading.Candidates;
import dev.crossview.io.reading.ReadFlags;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.table.ColumnNames;
import dev.crossview.io.table.Columns;
import dev.crossview.io.table.Table;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds the two columns of an edge list that hold the ends. */
record EdgeEnds(Table table, Columns columns, Reading reading) {
    /** How many columns are tried where no names tell. */
    private static final int MAX_TRIED = 8;

    /** How much the first two columns are favoured. */
    private static final double USUAL = 1.6;

    int[] choose() {
        List<int[]> named = ColumnNames.endpointPairs(columns.names()).stream()
                .limit(MAX_TRIED)
                .toList();
        if (named.isEmpty()) {
            return byContent();
        }
        // Layers, types and dates come in pairs of columns too, but they repeat where the ends do not.
        double most = named.stream().mapToDouble(this::variety).max().orElseThrow();
        return named.stream()
                .filter(pair -> variety(pair) >= most / 3)
                .findFirst()
                .orElseThrow();
    }

    private double variety(int[] pair) {
        return new EndEvidence(table, pair[0], pair[1]).variety();
    }

    private int[] byContent() {
        Set<Integer> taken = columns.named(reading.option(ReadFlags.LAYER_COLUMN).stream());
        if (table.hasHeader() || columns.size() == 4) {
            taken.addAll(columns.named(reading.selectors()));
        }
        int[] free = IntStream.range(0, columns.size())
                .filter(column -> !isIndex(table, column) && !taken.contains(column))
                .filter(column ->
                        !ColumnNames.isLayer(columns.name(column)) && !ColumnNames.isWeight(columns.name(column)))
                .limit(MAX_TRIED)
                .toArray();
        int[] usual = free.length < 2 ? new int[] {0, 1} : Arrays.copyOf(free, 2);
        Candidates<int[]> candidates = new Candidates<>("The ends of each edge were taken from", "COLUMNS_GUESSED");
        offer(candidates, usual, USUAL * new EndEvidence(table, usual[0], usual[1]).score(true));
        for (int b = 2; b < free.length; b++) {
            for (int a = 0; a < b; a++) {
                if (mayBeIds(free[a]) && mayBeIds(free[b])) {
                    double score = prior(free, a, b) * new EndEvidence(table, free[a], free[b]).score(false);
                    offer(candidates, new int[] {free[a], free[b]}, score);
                }
            }
        }
        int[] best = candidates.best().orElseThrow();
        boolean measurements =
                table.values(best[0]).fractions() || table.values(best[1]).fractions();
        boolean weak = Arrays.equals(best, usual) || new EndEvidence(table, best[0], best[1]).shared() < 0.5;
        return candidates.choose(reading, measurements || (weak && free.length > 2 && isDoubtful(free)));
    }

    private void offer(Candidates<int[]> candidates, int[] ends, double score) {
        candidates.add(
                ends,
                score,
                columns.describe(ends[0]) + " and " + columns.describe(ends[1]),
                "--columns " + (ends[0] + 1) + "," + (ends[1] + 1));
    }

    private boolean mayBeIds(int column) {
        Values values = table.values(column);
        return !values.fractions()
                && Collections.frequency(values.cells(), "") <= values.cells().size() / 10;
    }

    /** What stands before or between the ends is mostly a layer, a time or a relation, and seldom like an id. */
    private double prior(int[] free, int a, int b) {
        Values ids = table.values(free[b]);
        boolean explained = IntStream.range(0, b).filter(i -> i != a).allMatch(i -> {
            Values other = table.values(free[i]);
            return 3 * other.distinct().size() <= ids.distinct().size()
                    || !other.isLike(ids)
                    || (i < a && other.sorted());
        });
        return explained ? 1 : 0.5;
    }

    /** Whether the ends could well be in other columns than the first two of these. */
    private boolean isDoubtful(int[] free) {
        Values first = table.values(free[0]);
        Values second = table.values(free[1]);
        Values third = table.values(free[2]);
        if (free.length > 3
                && (table.hasHeader()
                        || (second.integers()
                                && third.integers()
                                && !table.values(3).timestamps()))) {
            return true;
        }
        return second.overlap(third) > second.overlap(first)
                && (third.textual() || (first.rising() && second.overlap(first) == 0));
    }

    /** Whether a column holds the row numbers that R and pandas add. */
    static boolean isIndex(Table table, int column) {
        return table.hasHeader()
                && column < table.columns().size() - 2
                && ColumnNames.isIndex(table.columns().name(column))
                && table.values(column).integers()
                && table.values(column).nearlyDistinct();
    }
}
