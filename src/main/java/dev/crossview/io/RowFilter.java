package dev.crossview.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Applies {@code --where}. A row must meet every condition, but several {@code =} on one column are alternatives. */
final class RowFilter {
    private final Columns columns;
    private final Numbers numbers;
    private final Reading reading;
    private final Test[] tests;
    private long accepted;
    private long rejected;

    /** Conditions on one column, of which one must hold. */
    private record Test(int column, Condition[] conditions, double bound, SeenValues seen) {}

    RowFilter(Columns columns, Numbers numbers, Reading reading) {
        this.columns = columns;
        this.numbers = numbers;
        this.reading = reading;
        Map<Object, List<Condition>> groups = new LinkedHashMap<>();
        for (Condition condition : reading.options().conditions()) {
            Object group = condition.operator().equals("=") ? columns.find(condition.column(), reading) : condition;
            groups.computeIfAbsent(group, key -> new ArrayList<>()).add(condition);
        }
        this.tests = groups.values().stream()
                .map(group -> new Test(
                        columns.find(group.get(0).column(), reading),
                        group.toArray(Condition[]::new),
                        Numbers.POINT.parse(group.get(0).value()),
                        new SeenValues()))
                .toArray(Test[]::new);
    }

    /** The columns that the conditions compare with numbers. */
    static IntStream numericColumns(Columns columns, Reading reading) {
        return reading.options().conditions().stream()
                .filter(Condition::numeric)
                .mapToInt(condition -> columns.find(condition.column(), reading));
    }

    boolean accepts(Row row) {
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
        double value = Weights.parse(row, test.column(), numbers);
        if (Double.isNaN(value) && !Numbers.isMissing(row.text(test.column()))) {
            throw reading.error(
                    "BAD_NUMBER",
                    row.line(),
                    "--where " + condition + " meets " + Numbers.complaint(row.text(test.column())));
        }
        return switch (condition.operator()) {
            case "<" -> value < test.bound();
            case "<=" -> value <= test.bound();
            case ">" -> value > test.bound();
            default -> value >= test.bound();
        };
    }

    boolean tests(int column) {
        return Arrays.stream(tests).anyMatch(test -> test.column() == column);
    }

    /** How many rows were left out. That all were is an error, which says what the columns do hold. */
    long finish() {
        if (accepted == 0 && rejected > 0) {
            throw reading.error(
                    "NO_MATCHING_ROWS",
                    "No row meets --where "
                            + reading.options().conditions().stream()
                                    .map(Condition::toString)
                                    .collect(Collectors.joining(" and "))
                            + Arrays.stream(tests)
                                    .map(test -> "; " + columns.describe(test.column()) + " has " + test.seen())
                                    .collect(Collectors.joining())
                            + ".");
        }
        return rejected;
    }
}
