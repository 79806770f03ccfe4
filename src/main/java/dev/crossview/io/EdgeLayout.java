package dev.crossview.io;

import dev.crossview.view.Phrases;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Which columns of an edge list mean what.
 *
 * @param weight {@link #NONE} if there is no such column
 * @param layer the same
 */
record EdgeLayout(Columns columns, int source, int target, int weight, int layer) {
    static final int NONE = -1;

    private static final Columns MULTIPLEX = new Columns(List.of("layer", "source", "target", "weight"));

    static EdgeLayout of(Table table, Reading reading) {
        Columns columns = namesOf(table, reading);
        if (columns.size() < 2) {
            throw reading.error(
                    "TOO_FEW_COLUMNS",
                    table.firstRows().get(0).line(),
                    "An edge needs two ids, but there is only "
                            + Phrases.quote(table.firstRows().get(0).text(0))
                            + ". Give the --separator, or --skip the lines above the data.");
        }
        int[] ends =
                reading.options().has(ReadFlags.COLUMNS) ? columns.chosen(reading) : guessEnds(table, columns, reading);
        if (ends.length != 2) {
            throw reading.error(
                    "BAD_OPTION", "--columns must name the two different columns that hold an edge's ends.");
        }
        int[] others = IntStream.range(0, columns.size())
                .filter(column -> column != ends[0] && column != ends[1] && !isIndex(table, column))
                .toArray();
        int weight = weight(table, columns, others, reading);
        return new EdgeLayout(
                columns,
                ends[0],
                ends[1],
                weight,
                layer(
                        table,
                        columns,
                        Arrays.stream(others).filter(column -> column != weight).toArray()));
    }

    /** The header's names, or those that {@code layer node node weight} files go by without having a header. */
    private static Columns namesOf(Table table, Reading reading) {
        int size = table.columns().size();
        if (table.hasHeader()
                || size < 3
                || size > 4
                || (size == 4 && !table.values(3).numeric())) {
            return table.columns();
        }
        boolean asked = size == 4
                && !table.values(2).textual()
                && reading.options().mentionedColumns().contains("layer");
        return asked || startsWithLayers(table, size)
                ? new Columns(MULTIPLEX.names().subList(0, size))
                : table.columns();
    }

    /** Whether the first column has few values, and the next two look like each other. */
    private static boolean startsWithLayers(Table table, int size) {
        Values first = table.values(0);
        Values second = table.values(1);
        Values third = table.values(2);
        int layers = first.distinct().size();
        if (layers >= third.distinct().size() || layers > second.distinct().size()) {
            return false;
        }
        if (first.textual() || third.textual()) {
            return first.overlap(second) == 0 && first.overlap(third) == 0 && second.overlap(third) > 0;
        }
        // The first rows of a large file have hardly any node on both sides. Nodes that it is sorted by are few too.
        boolean sorted = new Values(first.cells().stream().distinct().toList()).rising();
        boolean large = (layers <= 3 || !sorted)
                && second.distinct().size() >= 10 * layers
                && third.distinct().size() >= 100;
        return size == 4 && !hasTimestamps(table) && third.integers() && (large || second.overlap(third) >= 0.3);
    }

    private static boolean hasTimestamps(Table table) {
        return table.values(3).cells().stream().allMatch(cell -> cell.matches("\\d{9,}"));
    }

    private static int[] guessEnds(Table table, Columns columns, Reading reading) {
        Optional<int[]> named = ColumnNames.endpoints(columns.names());
        if (named.isPresent()) {
            return named.get();
        }
        Set<Integer> selectors = table.hasHeader() || columns.size() == 4 ? columns.selectors(reading) : Set.of();
        int[] candidates = IntStream.range(0, columns.size())
                .filter(column -> !isIndex(table, column) && !selectors.contains(column))
                .filter(column -> !ColumnNames.isLayer(columns.names().get(column))
                        && !ColumnNames.isWeight(columns.names().get(column)))
                .toArray();
        int[] ends = candidates.length < 2 ? new int[] {0, 1} : Arrays.copyOf(candidates, 2);
        boolean measurements =
                table.values(ends[0]).fractions() || table.values(ends[1]).fractions();
        if (measurements || (candidates.length > 2 && isDoubtful(table, candidates))) {
            reading.warn(
                    "COLUMNS_GUESSED",
                    "The ends of each edge were taken from " + columns.describe(ends[0]) + " and "
                            + columns.describe(ends[1]) + ". Settle it with --columns.");
        }
        return ends;
    }

    /** Whether the ends could well be in other columns than the first two of these. */
    private static boolean isDoubtful(Table table, int[] candidates) {
        Values second = table.values(candidates[1]);
        Values third = table.values(candidates[2]);
        if (candidates.length > 3
                && (table.hasHeader() || (second.integers() && third.integers() && !hasTimestamps(table)))) {
            return true;
        }
        Values first = table.values(candidates[0]);
        return second.overlap(third) > second.overlap(first)
                && (third.textual() || (first.rising() && second.overlap(first) == 0));
    }

    /** Whether a column holds the row numbers that R and pandas add. */
    private static boolean isIndex(Table table, int column) {
        return table.hasHeader()
                && column < table.columns().size() - 2
                && ColumnNames.isIndex(table.columns().names().get(column))
                && table.values(column).integers()
                && table.values(column).nearlyDistinct();
    }

    private static int weight(Table table, Columns columns, int[] others, Reading reading) {
        Optional<String> given = reading.options().find(ReadFlags.WEIGHT);
        if (given.isPresent()) {
            return given.get().equals(ReadFlags.NONE) ? NONE : columns.find(given.get(), reading);
        }
        int[] named = Arrays.stream(others)
                .filter(column -> ColumnNames.isWeight(columns.names().get(column)))
                .toArray();
        if (named.length > 0) {
            return named.length == 1 ? named[0] : NONE;
        }
        if (table.values(2).cells().get(0).startsWith("{'weight':")) {
            return table.separator() == ' ' ? 3 : 2;
        }
        Set<Integer> selectors = columns.selectors(reading);
        int[] numeric = Arrays.stream(others)
                .filter(column ->
                        !selectors.contains(column) && table.values(column).numeric())
                .limit(2)
                .toArray();
        return numeric.length == 1
                        && others.length <= 3
                        && ColumnNames.mayBeWeight(columns.names().get(numeric[0]))
                ? numeric[0]
                : NONE;
    }

    private static int layer(Table table, Columns columns, int[] others) {
        IntPredicate category = column -> others.length <= 2
                && table.values(column).textual()
                && table.values(column).cells().stream().noneMatch(cell -> cell.startsWith("{") || cell.endsWith("}"))
                && table.values(column).distinct().size()
                        <= Math.min(20, table.firstRows().size() * 2 / 3);
        // Gephi's Type says only whether an edge is directed.
        IntPredicate direction = column -> table.values(column).cells().get(0).matches("(?i)(un)?directed");
        return IntStream.concat(
                        Arrays.stream(others)
                                .filter(column ->
                                        ColumnNames.isLayer(columns.names().get(column))),
                        Arrays.stream(others).filter(category))
                .filter(direction.negate())
                .findFirst()
                .orElse(NONE);
    }
}
