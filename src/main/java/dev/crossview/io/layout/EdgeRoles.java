package dev.crossview.io.layout;

import dev.crossview.io.cell.Row;
import dev.crossview.io.edges.EdgeColumns;
import dev.crossview.io.edges.Hints;
import dev.crossview.io.edges.WeightRule;
import dev.crossview.io.reading.ReadFlags;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.table.ColumnNames;
import dev.crossview.io.table.Columns;
import dev.crossview.io.table.Table;
import dev.crossview.view.Phrases;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Finds the columns of an edge list: the ends, and then among the others the weight, the layer and the direction. */
final class EdgeRoles {
    private static final int NONE = EdgeColumns.NONE;

    private final Table table;
    private final Reading reading;
    private final WeightRule rule;
    private final Columns columns;
    private final int[] ends;
    private final int[] others;

    EdgeRoles(Table table, Reading reading) {
        this.table = table;
        this.reading = reading;
        this.rule = WeightRule.of(reading);
        Columns first = Multiplex.beforeEnds(table, reading);
        if (first.size() < 2) {
            Row row = table.firstRows().get(0);
            throw reading.error(
                    "TOO_FEW_COLUMNS",
                    row.line(),
                    "An edge needs two ids, but there is only " + Phrases.quote(row.text(0))
                            + ". Give the --separator, or --skip the lines above the data.");
        }
        ends = reading.has(ReadFlags.COLUMNS) ? first.chosen(reading) : new EdgeEnds(table, first, reading).choose();
        if (ends.length != 2) {
            throw reading.error(
                    "BAD_OPTION", "--columns must name the two different columns that hold an edge's ends.");
        }
        columns = Multiplex.afterEnds(table, first, ends);
        others = IntStream.range(0, columns.size())
                .filter(column -> column != ends[0] && column != ends[1] && !EdgeEnds.isIndex(table, column))
                .toArray();
    }

    /** The roles. The hints take what the columns show beside them. */
    EdgeColumns find(Hints hints) {
        int[] twins = named(name -> ColumnNames.hasWord(name, "layer")).toArray();
        boolean between = twins.length == 2 && table.values(twins[0]).overlap(table.values(twins[1])) > 0;
        Optional<Integer> given = reading.option(ReadFlags.LAYER_COLUMN).map(name -> columns.find(name, reading));
        Set<Integer> taken = columns.selectors(reading);
        given.ifPresent(taken::add);
        Arrays.stream(twins).forEach(taken::add);
        int weight = weight(taken, hints);
        int layer = given.orElseGet(() -> between ? twins[0] : layer(weight));
        if (weight != NONE) {
            hints.weights = "the numbers in " + columns.describe(weight);
            hintAtDistances(weight, hints);
        }
        if (ColumnNames.areOneWay(columns.name(ends[0]), columns.name(ends[1]))) {
            hints.directed = true;
        }
        return new EdgeColumns(
                columns, ends[0], ends[1], weight, layer, between && layer == twins[0] ? twins[1] : NONE);
    }

    /** The column that says whether each edge is directed, as Gephi's Type does. */
    int direction() {
        return Arrays.stream(others).filter(this::isDirection).findFirst().orElse(NONE);
    }

    private boolean isDirection(int column) {
        return table.firstRows().get(0).text(column).matches("(?i)(un)?directed");
    }

    private int weight(Set<Integer> taken, Hints hints) {
        Optional<String> given = reading.option(ReadFlags.WEIGHT);
        if (given.isPresent()) {
            return given.get().equals(ReadFlags.NONE) ? NONE : columns.find(given.get(), reading);
        }
        int[] named = named(ColumnNames::isWeight).toArray();
        int[] distances = named(ColumnNames::isDistance).toArray();
        if (distances.length == 1 && (rule.distances() || (named.length == 0 && rule.needsValues()))) {
            return distances[0];
        }
        if (named.length == 1) {
            return named[0];
        }
        int[] numeric = Arrays.stream(others)
                .filter(column ->
                        !taken.contains(column) && table.values(column).numeric())
                .limit(20)
                .toArray();
        // A time or a record's number comes before the ends, or has too many digits to be anything else.
        int[] possible = named.length > 0
                ? named
                : Arrays.stream(numeric)
                        .filter(column -> ColumnNames.mayBeWeight(columns.name(column))
                                || columns.name(column).equalsIgnoreCase("sign"))
                        .filter(column -> table.hasHeader()
                                || (column > ends[0]
                                        && (rule.hasThreshold()
                                                || !table.values(column).timestamps())))
                        .toArray();
        boolean few = others.length <= 3;
        if (possible.length == 1
                && few
                && (rule.needsValues()
                        || (numeric.length == 1 && ColumnNames.mayBeWeight(columns.name(possible[0]))))) {
            return possible[0];
        }
        if (rule.weighted() && possible.length > 0) {
            throw reading.error(
                    "AMBIGUOUS_COLUMNS",
                    "The weight could be in " + Phrases.some(columns.labels(possible), 8)
                            + ". Name it with --weight, or count the rows with --weight none.");
        }
        List<String> tested = reading.mentionedColumns();
        IntStream.concat(Arrays.stream(distances), Arrays.stream(possible).filter(column -> few || named.length > 0))
                .filter(column -> table.values(column).numeric()
                        && table.values(column).distinct().size() > 1)
                .boxed()
                .findFirst()
                .filter(column -> !columns.named(tested.stream()).contains(column))
                .ifPresent(column -> {
                    hints.unreadColumn = columns.label(column);
                    hintAtDistances(column, hints);
                });
        return NONE;
    }

    private void hintAtDistances(int column, Hints hints) {
        if (ColumnNames.isDistance(columns.name(column))) {
            hints.likeDistances = "their column is named " + Phrases.quote(columns.name(column));
        }
    }

    private int layer(int weight) {
        int[] spare = Arrays.stream(others)
                .filter(column -> column != weight && !isDirection(column))
                .toArray();
        int rows = table.firstRows().size();
        boolean wanted = reading.has(ReadFlags.LAYERS);
        IntPredicate category = column -> spare.length <= 2
                && table.values(column).textual()
                && table.values(column).cells().stream().noneMatch(cell -> cell.startsWith("{") || cell.endsWith("}"))
                && table.values(column).distinct().size() <= Math.min(20, rows * 2 / 3);
        return IntStream.concat(
                        Arrays.stream(spare).filter(column -> ColumnNames.isLayer(columns.name(column))),
                        Arrays.stream(spare).filter(column -> (wanted && spare.length == 1) || category.test(column)))
                .findFirst()
                .orElse(NONE);
    }

    private IntStream named(Predicate<String> test) {
        return Arrays.stream(others).filter(column -> test.test(columns.name(column)));
    }
}
