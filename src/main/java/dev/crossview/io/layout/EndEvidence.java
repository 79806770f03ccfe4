package dev.crossview.io.layout;

import dev.crossview.io.cell.Values;
import dev.crossview.io.table.Table;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** How much two columns look like the two ends of edges: they draw on one set of ids, and seldom repeat a pair. */
final class EndEvidence {
    /** Fewer rows than this show little about which ids two columns share. */
    private static final int MIN_ROWS = 8;

    /** The score of two columns that could hold the same ids, as far as the first rows can show. */
    private static final double UNREFUTED = 0.4;

    private static final double UNSUPPORTED = 0.2;

    private final Values first;
    private final Values second;
    private final boolean partial;
    private final int rows;
    private final int pairs;
    private final int loops;

    EndEvidence(Table table, int source, int target) {
        first = table.values(source);
        second = table.values(target);
        rows = first.cells().size();
        partial = !table.complete() || rows < MIN_ROWS;
        Set<List<String>> distinct = new HashSet<>();
        int same = 0;
        for (int row = 0; row < rows; row++) {
            if (first.cells().get(row).equals(second.cells().get(row))) {
                same++;
            } else {
                distinct.add(List.of(first.cells().get(row), second.cells().get(row)));
            }
        }
        pairs = distinct.size();
        loops = same;
    }

    /** The share of rows that bring a new edge. */
    double variety() {
        return (double) pairs / rows;
    }

    /** The share of ids that are in both columns, shrunk where there are few. */
    double shared() {
        Set<String> all = first.distinct();
        all.addAll(second.distinct());
        return (first.distinct().size() + second.distinct().size() - all.size()) / (all.size() + 3.0);
    }

    /**
     * From 0 to 1.
     *
     * @param usual whether these are the columns that the ends are in unless something shows otherwise
     */
    double score(boolean usual) {
        double kinship = Math.max(shared() * Math.pow(1 - (double) loops / rows, 3), floor(usual));
        if (avoidsRepeats() && (usual || first.isLike(second))) {
            kinship = Math.max(kinship, 0.9);
        }
        return kinship * Math.min(1, Math.sqrt(2 * Math.max(variety(), 0.5 / rows)));
    }

    /** The first rows of a large file have few ids on both sides, whatever the file is like. */
    private double floor(boolean usual) {
        if (!partial || !first.isLike(second)) {
            return usual ? UNSUPPORTED : 0;
        }
        boolean refuted = rows > MIN_ROWS / 2 && second.coverage() >= 0.8 && first.overlap(second) < 0.25;
        if (usual) {
            return refuted ? UNSUPPORTED : UNREFUTED;
        }
        return rows >= MIN_ROWS && !refuted && first.spansSameAs(second) ? UNREFUTED + 0.1 : UNSUPPORTED / 2;
    }

    /** Two unrelated columns repeat a pair, or agree, by chance. The ends of a list of distinct edges never do. */
    private boolean avoidsRepeats() {
        double byChance = rows * (rows - 1) / 2.0 * first.collision() * second.collision();
        return byChance >= 3 && rows - pairs <= byChance / 10;
    }
}
