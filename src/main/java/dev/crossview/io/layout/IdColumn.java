package dev.crossview.io.layout;

import dev.crossview.io.cell.Values;
import dev.crossview.io.reading.Candidates;
import dev.crossview.io.reading.ReadFlags;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.reading.Renaming;
import dev.crossview.io.table.ColumnNames;
import dev.crossview.io.table.Columns;
import dev.crossview.io.table.Table;
import dev.crossview.view.NodeIds;
import dev.crossview.view.Phrases;
import dev.crossview.view.ViewKind;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Finds the column of a table that holds the ids. */
final class IdColumn {
    /** The table has no ids, and its rows go by their positions. */
    static final int NONE = -1;

    /** The score of a column that holds the ids only for want of a better one, where a sign of ids scores 1. */
    private static final double UNSIGNED = 0.7;

    /** What is left of a score if the other views know none of the column's cells. */
    private static final double UNKNOWN = 0.1;

    /** In fewer rows, any measurement may be free of repeats. */
    private static final int MIN_ROWS = 8;

    private static final int MAX_TRIED = 60;

    private IdColumn() {}

    static int of(Table table, Reading reading) {
        Columns columns = table.columns();
        Optional<String> given = reading.option(ReadFlags.ID_COLUMN);
        if (given.isPresent()) {
            return given.get().equals(ReadFlags.NONE) ? NONE : columns.find(given.get(), reading);
        }
        if (columns.name(0).equals(Table.POSITIONS)) {
            return NONE;
        }
        Set<Integer> taken = columns.selectors(reading);
        int[] chosen = columns.chosen(reading);
        Arrays.stream(chosen).forEach(taken::add);
        int[] free = IntStream.range(0, columns.size())
                .filter(column -> !taken.contains(column) && !isRowNumbers(table, column))
                .toArray();
        if (columns.size() == 1
                && (reading.kind() == ViewKind.MEMBERSHIPS || !table.values(0).textual())) {
            return NONE;
        }
        int usual = bySigns(table, free, reading);
        boolean signed = usual != NONE;
        usual = signed ? usual : lastResort(table, free);
        Candidates<Integer> candidates = new Candidates<>("The ids were taken from", "ID_COLUMN_GUESSED");
        offer(candidates, table, usual, signed ? 1 : UNSIGNED, reading);
        for (int column : Arrays.copyOf(free, Math.min(MAX_TRIED, free.length))) {
            if (column != usual) {
                offer(candidates, table, column, rival(table, column, usual, signed, free[0], reading), reading);
            }
        }
        // Whole numbers in the first column may as well be a measurement.
        boolean doubtful = !signed
                && usual == 0
                && !isRowNumbers(table, 0)
                && table.values(0).integers()
                && (reading.kind() != ViewKind.MEMBERSHIPS
                        || free.length + reading.chosenColumns().size() != 2);
        if (doubtful) {
            candidates.add(NONE, Double.MIN_NORMAL, "the positions of the rows", "--id-column none");
        }
        return candidates.choose(reading, doubtful || candidates.best().orElseThrow() != usual);
    }

    /** The other views are evidence: a column counts for as much as its cells are among their ids. */
    private static void offer(Candidates<Integer> candidates, Table table, int column, double score, Reading reading) {
        List<NodeIds> peers = reading.context().peers();
        if (column == NONE) {
            candidates.add(NONE, score, "the positions of the rows", "--id-column none");
            return;
        }
        Set<String> ids = table.values(column).distinct();
        double known = peers.isEmpty() || new Renaming(reading).changesIds()
                ? 1
                : (double) ids.stream()
                                .filter(id -> peers.stream().anyMatch(peer -> peer.indexOf(id) >= 0))
                                .count()
                        / ids.size();
        String description = table.columns().describe(column)
                + (isRowNumbers(table, column) ? ", which numbers the rows" : "")
                + (!peers.isEmpty() && known >= 0.5 && !isRowNumbers(table, column)
                        ? ", which matches the other views"
                        : "");
        candidates.add(
                column,
                score * Math.max(known, UNKNOWN),
                description,
                "--id-column " + Phrases.printable(table.columns().label(column)));
    }

    /** The score of a column that no name or place speaks for, before the other views are heard. */
    private static double rival(Table table, int column, int usual, boolean signed, int firstFree, Reading reading) {
        Values values = table.values(column);
        int rows = values.cells().size();
        String name = table.columns().name(column);
        if (rows < MIN_ROWS
                || values.distinct().size() < rows
                || !(values.textual() || values.integers())
                || name.matches("(?i).*(rank|order|position).*")) {
            return 0;
        }
        boolean peers = !reading.context().peers().isEmpty();
        if (usual == NONE) {
            return values.textual() ? 1 : UNSIGNED / 2;
        }
        if (!isRowNumbers(table, usual)) {
            return signed ? 0.3 : UNSIGNED / 2;
        }
        // Row numbers match any view that is numbered, so a column that matches as well is the better evidence.
        boolean renumbers = values.shareIn(table.values(usual).distinct()) >= 0.9;
        return peers || renumbers ? 1 : column == firstFree && values.integers() ? 0.9 * UNSIGNED : UNSIGNED / 2;
    }

    /** The column that the strongest sign points to. */
    private static int bySigns(Table table, int[] free, Reading reading) {
        Columns columns = table.columns();
        // With --where, an id may come once for each value of the column that is tested.
        boolean repeatsAllowed = reading.has(ReadFlags.WHERE);
        IntPredicate distinct = column -> repeatsAllowed || table.values(column).nearlyDistinct();
        IntPredicate first = column -> column == free[0];
        IntPredicate text = column -> table.values(column).textual();
        IntPredicate idLike = text.or(column -> table.values(column).integers());
        IntPredicate named = column -> ColumnNames.isId(columns.name(column));
        IntPredicate kind = column -> ColumnNames.isNodeKind(columns.name(column));
        IntPredicate unnamed =
                column -> table.hasHeader() && columns.name(column).isEmpty();
        IntPredicate label = column -> ColumnNames.isLabel(columns.name(column));
        List<IntPredicate> signs = List.of(
                first.and(named.or(kind.or(unnamed).and(distinct))),
                named.and(distinct),
                kind.and(idLike).and(distinct),
                first.and(text).and(distinct).and(label.negate()),
                first.and(idLike).and(distinct).and(column -> !table.hasHeader()),
                text.and(column -> table.values(column).distinct().size()
                                >= 0.9 * table.firstRows().size())
                        .and(label.negate()),
                named,
                column -> column == 1 && ColumnNames.isBookkeeping(columns.names(), 0));
        for (IntPredicate sign : signs) {
            OptionalInt found = Arrays.stream(free).filter(sign).findFirst();
            if (found.isPresent()) {
                return found.getAsInt();
            }
        }
        return NONE;
    }

    private static int lastResort(Table table, int[] free) {
        if (isRowNumbers(table, 0)) {
            return 0;
        }
        if (free.length == 0 || free[0] != 0) {
            return NONE;
        }
        Values first = table.values(0);
        // Repeated texts are most likely repeated ids, and saying so beats matching rows by position.
        return first.textual() || (first.integers() && first.nearlyDistinct()) ? 0 : NONE;
    }

    /** Whether a column holds the row numbers that R and pandas add. They are ids only if nothing else is. */
    static boolean isRowNumbers(Table table, int column) {
        return column < 2
                && column < table.columns().size() - 1
                && table.hasHeader()
                && ColumnNames.isIndex(table.columns().name(column))
                && (table.columns().name(column).matches("X|index")
                        ? table.values(column).rising()
                        : table.values(column).integers()
                                && table.values(column).nearlyDistinct());
    }
}
