package dev.crossview.io;

import dev.crossview.view.ViewKind;
import java.util.Arrays;
import java.util.HashSet;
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

    private IdColumn() {}

    static int of(Table table, Reading reading) {
        Columns columns = table.columns();
        Optional<String> given = reading.options().find(ReadFlags.ID_COLUMN);
        if (given.isPresent()) {
            return given.get().equals(ReadFlags.NONE) ? NONE : columns.find(given.get(), reading);
        }
        Set<Integer> taken = new HashSet<>(columns.selectors(reading));
        int[] chosen = columns.chosen(reading);
        Arrays.stream(chosen).forEach(taken::add);
        int[] free = IntStream.range(0, columns.size())
                .filter(column -> !taken.contains(column) && !isRowNumbers(table, column))
                .toArray();
        if (columns.size() == 1
                && (reading.kind() == ViewKind.MEMBERSHIPS || !table.values(0).textual())) {
            return NONE;
        }
        // With --where, an id may come once for each value of the column that is tested.
        boolean repeatsAllowed = reading.options().has(ReadFlags.WHERE);
        IntPredicate distinct = column -> repeatsAllowed || table.values(column).nearlyDistinct();
        IntPredicate first = column -> column == free[0];
        IntPredicate text = column -> table.values(column).textual();
        IntPredicate idLike = text.or(column -> table.values(column).integers());
        IntPredicate named = column -> ColumnNames.isId(columns.names().get(column));
        IntPredicate kind = column -> ColumnNames.isNodeKind(columns.names().get(column));
        IntPredicate unnamed =
                column -> table.hasHeader() && columns.names().get(column).isEmpty();
        IntPredicate label = column -> ColumnNames.isLabel(columns.names().get(column));
        List<IntPredicate> signs = List.of(
                first.and(named.or(kind.or(unnamed).and(distinct))),
                named.and(distinct),
                kind.and(idLike).and(distinct),
                first.and(text).and(distinct).and(label.negate()),
                first.and(idLike).and(distinct).and(column -> !table.hasHeader()),
                text.and(column -> table.values(column).distinct().size()
                                >= 0.9 * table.firstRows().size())
                        .and(label.negate()),
                named);
        for (IntPredicate sign : signs) {
            OptionalInt found = Arrays.stream(free).filter(sign).findFirst();
            if (found.isPresent()) {
                return found.getAsInt();
            }
        }
        return lastResort(table, free, reading);
    }

    private static int lastResort(Table table, int[] free, Reading reading) {
        if (isRowNumbers(table, 0)) {
            return 0;
        }
        if (free.length == 0 || free[0] != 0) {
            return NONE;
        }
        Values first = table.values(0);
        if (first.integers() && first.nearlyDistinct()) {
            if (reading.kind() == ViewKind.MEMBERSHIPS
                    && free.length + reading.options().columns().size() == 2) {
                return 0;
            }
            reading.warn(
                    "ID_COLUMN_GUESSED",
                    "The ids were taken from " + table.columns().describe(0)
                            + ". Settle it with --id-column, which may be none.");
            return 0;
        }
        // Repeated texts are most likely repeated ids, and saying so beats matching rows by position.
        return first.textual() ? 0 : NONE;
    }

    /** Whether a column holds the row numbers that R and pandas add. They are ids only if nothing else is. */
    static boolean isRowNumbers(Table table, int column) {
        return column < 2
                && column < table.columns().size() - 1
                && table.hasHeader()
                && ColumnNames.isIndex(table.columns().names().get(column))
                && (table.columns().names().get(column).matches("X|index")
                        ? table.values(column).rising()
                        : table.values(column).integers()
                                && table.values(column).nearlyDistinct());
    }
}
