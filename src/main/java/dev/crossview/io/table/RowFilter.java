package dev.crossview.io.table;

import dev.crossview.io.cell.Numbers;
import dev.crossview.io.cell.Row;
import dev.crossview.io.cell.SeenValues;
import dev.crossview.io.cell.Values;
import dev.crossview.io.reading.Condition;
import dev.crossview.io.reading.Reading;
import dev.crossview.view.Phrases;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Applies {@code --where}. A row must meet every condition, but several {@code =} on one column are alternatives. */
public final class RowFilter {
    private final Columns columns;
    private final Numbers numbers;
    private final Reading reading;
    private final Test[] tests;
    private final int layerColumn;
    private long accepted;
    private long rejected;

    /** Conditions on one column, of which one must hold. */
    private record Test(
            int column, Condition[] conditions, double bound, SeenValues seen, DoubleSummaryStatistics values) {}

    /** A condition on the column of layers, if there is one, may give a layer by its name. */
    public RowFilter(Columns columns, Numbers numbers, int layerColumn, Reading reading) {
        this.layerColumn = layerColumn;
        this.columns = columns;
        this.numbers = numbers;
        this.reading = reading;
        Map<Object, List<Condition>> groups = new LinkedHashMap<>();
        for (Condition given : reading.conditions()) {
            Condition condition = columns.find(given.column(), reading) == layerColumn ? byKey(given, reading) : given;
            Object group = condition.operator().equals("=") ? columns.find(condition.column(), reading) : condition;
            groups.computeIfAbsent(group, key -> new ArrayList<>()).add(condition);
        }
        this.tests = groups.values().stream()
                .map(group -> new Test(
                        columns.find(group.get(0).column(), reading),
                        group.toArray(Condition[]::new),
                        Numbers.POINT.parse(group.get(0).value()),
                        new SeenValues(),
                        new DoubleSummaryStatistics()))
                .toArray(Test[]::new);
    }

    /** The columns that the conditions compare with numbers. */
    public static IntStream numericColumns(Columns columns, Reading reading) {
        return reading.conditions().stream()
                .filter(Condition::numeric)
                .mapToInt(condition -> columns.find(condition.column(), reading));
    }

    public boolean accepts(Row row) {
        boolean all = true;
        for (Test test : tests) {
            test.seen().add(row, test.column());
            boolean any = false;
            for (Condition condition : test.conditions()) {
                any |= holds(condition, test, row);
            }
            all &= any;
        }
        accepted += all ? 1 : 0;
        rejected += all ? 0 : 1;
        return all;
    }

    private boolean holds(Condition condition, Test test, Row row) {
        if (!condition.numeric()) {
            return row.is(test.column(), condition.value())
                    == condition.operator().equals("=");
        }
        double value = row.weight(test.column(), numbers);
        if (Double.isNaN(value) && !Numbers.isMissing(row.text(test.column()))) {
            throw reading.error(
                    "BAD_NUMBER",
                    row.line(),
                    "--where " + condition + " meets " + Numbers.complaint(row.text(test.column())));
        }
        if (!Double.isNaN(value)) {
            test.values().accept(value);
        }
        return switch (condition.operator()) {
            case "<" -> value < test.bound();
            case "<=" -> value <= test.bound();
            case ">" -> value > test.bound();
            default -> value >= test.bound();
        };
    }

    public boolean tests(int column) {
        return Arrays.stream(tests).anyMatch(test -> test.column() == column);
    }

    private static Condition byKey(Condition condition, Reading reading) {
        return reading.context().layerNames().entrySet().stream()
                .filter(layer -> layer.getValue().equals(condition.value()))
                .map(layer -> new Condition(condition.column(), condition.operator(), layer.getKey()))
                .findFirst()
                .orElse(condition);
    }

    /** Whether a threshold is a fraction where the values are far larger, as STRING's scores of up to 1,000 are. */
    public static boolean isOnAnotherScale(double threshold, double greatest) {
        return threshold > 0 && threshold < 1 && greatest > 10;
    }

    public static String removedNothing(String flag, double greatest) {
        return flag + " removed nothing, and the values run up to " + Numbers.spell(greatest)
                + ". Is the threshold on their scale?";
    }

    /** How many rows were left out. That all were is an error, which says what the columns do hold. */
    public long finish() {
        if (accepted == 0 && rejected > 0) {
            throw reading.error(
                    "NO_MATCHING_ROWS",
                    "No row meets --where "
                            + reading.conditions().stream()
                                    .map(Condition::toString)
                                    .collect(Collectors.joining(" and "))
                            + Arrays.stream(tests)
                                    .map(test -> "; " + columns.describe(test.column()) + " has " + test.seen())
                                    .distinct()
                                    .collect(Collectors.joining())
                            + "."
                            + Arrays.stream(tests).map(this::advice).distinct().collect(Collectors.joining()));
        }
        for (Test test : tests) {
            DoubleSummaryStatistics values = test.values();
            if (test.conditions()[0].operator().startsWith(">")
                    && values.getMin() > test.bound()
                    && isOnAnotherScale(test.bound(), values.getMax())) {
                reading.warn(
                        "THRESHOLD_UNUSED",
                        removedNothing("--where " + Phrases.quote(test.conditions()[0].toString()), values.getMax()));
            }
        }
        return rejected;
    }

    private String advice(Test test) {
        Condition condition = test.conditions()[0];
        if (test.column() == layerColumn
                && Values.isText(condition.value())
                && new Values(test.seen().sorted()).integers()) {
            return " To choose a layer by name, give the file of their names with --layer-names.";
        }
        boolean bothSigns = test.bound() < 0
                && Arrays.stream(tests).anyMatch(other -> other.column() == test.column() && other.bound() > 0);
        return bothSigns
                ? " A row must meet every condition. To keep edges by absolute value, give --min-abs-weight."
                : "";
    }
}
