package dev.crossview.io.layout;

import dev.crossview.io.cell.Row;
import dev.crossview.io.cell.Values;
import dev.crossview.io.reading.ReadFlags;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.table.ColumnNames;
import dev.crossview.io.table.Columns;
import dev.crossview.io.table.HeaderGuess;
import dev.crossview.io.table.Table;
import dev.crossview.view.InputException;
import dev.crossview.view.Limit;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Phrases;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Reads a table that gives each node either one label or a probability for each community. */
final class Memberships {
    private static final List<String> MEASUREMENTS = List.of(
            "age height weight income salary score depth bmi size count degree years seniority tenure".split(" "));

    private static final String CHOOSE = " Name one column of labels, or those of the probabilities, with --columns.";

    private Memberships() {}

    static MembershipTable read(Table table, Reading reading) {
        NodeRows rows = new NodeRows(table, reading);
        int[] columns = valueColumns(rows, table, reading);
        if (columns.length == 1) {
            Values values = table.values(columns[0]);
            if (values.fractions()
                    && !reading.has(ReadFlags.COLUMNS)
                    && values.cells().stream().allMatch(cell -> cell.matches("0.*|1([.,]0*)?|.*[eE]-.*"))) {
                throw reading.error(
                        "BAD_PROBABILITIES",
                        "There is one column of probabilities, and each community needs its own. If they are labels,"
                                + " name their column with --columns.");
            }
            return labels(table, rows, columns[0], reading, Limit.COMMUNITIES);
        }
        // Tools write the most probable label beside the probabilities, and so does Crossview.
        int[] numeric = Arrays.stream(columns)
                .filter(column -> reading.has(ReadFlags.COLUMNS)
                        || (!table.values(column).textual()
                                && !ColumnNames.isLabel(table.columns().name(column))))
                .toArray();
        if (numeric.length >= 2) {
            return probabilities(table, rows, numeric, reading);
        }
        int[] named = Arrays.stream(columns)
                .filter(column -> ColumnNames.isLabel(table.columns().label(column)))
                .toArray();
        if (named.length != 1) {
            throw severalColumns(table, columns, reading);
        }
        reading.warn(
                "COLUMNS_GUESSED",
                "The labels were taken from " + table.columns().describe(named[0]) + ". Settle it with --columns.");
        return labels(table, rows, named[0], reading, Limit.COMMUNITIES);
    }

    /** Reads labels, of which there may be as many as nodes. */
    static MembershipTable readLabels(Table table, Reading reading) {
        NodeRows rows = new NodeRows(table, reading);
        int[] columns = valueColumns(rows, table, reading);
        if (columns.length > 1) {
            throw reading.error(
                    "AMBIGUOUS_COLUMNS",
                    "Strata need an id and one label, but there are "
                            + Phrases.some(table.columns().labels(columns), 8) + ".");
        }
        return labels(table, rows, columns[0], reading, Limit.NODES);
    }

    private static int[] valueColumns(NodeRows rows, Table table, Reading reading) {
        if (rows.valueColumns().length == 0) {
            throw reading.error(
                    "TOO_FEW_COLUMNS", table.firstRows().get(0).line(), "There is no column beside the ids.");
        }
        return rows.valueColumns();
    }

    private static InputException severalColumns(Table table, int[] columns, Reading reading) {
        return reading.error(
                "AMBIGUOUS_COLUMNS",
                "The memberships could be in any of "
                        + Phrases.some(table.columns().labels(columns), 8) + "." + CHOOSE);
    }

    private static MembershipTable labels(Table table, NodeRows rows, int column, Reading reading, Limit limit) {
        reading.note("format", "labels");
        reading.note("labels", table.columns().describe(column));
        long most = limit.value();
        Map<String, String> distinct = new HashMap<>();
        List<String> labels = new ArrayList<>();
        for (Row row = rows.next(); row != null; row = rows.next()) {
            String label = distinct.computeIfAbsent(row.text(column), Function.identity());
            labels.add(label);
            if (label.isEmpty()) {
                rows.missing(labels.size() - 1, column);
            } else if (labels.size() <= Reading.PREVIEW_ROWS) {
                reading.preview(List.of(rows.id(labels.size() - 1), label));
            }
            if (distinct.size() - (distinct.containsKey("") ? 1 : 0) > most) {
                throw limit.exceeded(reading.name() + ", " + table.columns().describe(column) + " has");
            }
        }
        NodeRows.Order order = rows.finish();
        warnOfSpellings(table.columns().label(column), distinct.keySet(), reading);
        if (limit == Limit.COMMUNITIES) {
            warnOfVariety(table.columns(), column, labels.size(), distinct.keySet(), reading);
        }
        warnOfFirstRow(table, column, labels, distinct.keySet(), reading);
        return MembershipTable.ofLabels(
                order.nodes(), Arrays.stream(order.rows()).mapToObj(labels::get).toList());
    }

    private static void warnOfFirstRow(
            Table table, int column, List<String> labels, Set<String> distinct, Reading reading) {
        Row first = table.firstRows().get(0);
        if (table.headerOpen()
                && labels.size() > 2 * distinct.size()
                && Collections.frequency(labels, first.text(column)) == 1
                && first.texts().stream().noneMatch(HeaderGuess::hasDigit)) {
            reading.warn(
                    "HEADER_GUESSED",
                    "Line " + first.line() + " (" + Phrases.some(first.texts(), 3)
                            + ") was taken for data, but no other row"
                            + " has its label. Settle it with --header or --no-header.");
        }
    }

    private static MembershipTable probabilities(Table table, NodeRows rows, int[] columns, Reading reading) {
        reading.note("format", "membership probabilities");
        reading.require(Limit.COMMUNITIES, columns.length);
        NumericColumns cells = new NumericColumns(rows, columns, reading);
        int[] all = IntStream.range(0, columns.length).toArray();
        cells.check(all);
        for (int row = 0; row < rows.count(); row++) {
            double sum = 0;
            double least = 0;
            for (int i : all) {
                sum += cells.get(row, i);
                least = Math.min(least, cells.get(row, i));
            }
            if (!rows.isDropped(row) && (least < 0 || !(Math.abs(sum - 1) <= MembershipTable.ROW_SUM_TOLERANCE))) {
                throw rows.error(
                        "BAD_PROBABILITIES",
                        row,
                        "The probabilities of node " + Phrases.quote(rows.id(row))
                                + (least < 0
                                        ? " include " + least
                                        : String.format(Locale.ROOT, " sum to %.4g, not 1", sum))
                                + "." + CHOOSE);
            }
        }
        NodeRows.Order order = rows.finish();
        cells.preview(all, reading);
        return MembershipTable.ofRows(order.nodes(), table.columns().labels(columns), cells.values(order.rows(), all));
    }

    /** Labels are read as they stand, but these are unlikely to be the communities that their author meant. */
    private static void warnOfSpellings(String column, Set<String> distinct, Reading reading) {
        // NA can be North America, so it stays a label.
        distinct.stream()
                .filter(label -> label.matches("(?i)na|n/a|#n/a|nan|null"))
                .sorted()
                .findFirst()
                .ifPresent(label -> reading.warn(
                        "MISSING_LABEL",
                        Phrases.quote(label) + " was read as a label like any other. If it means missing, give --where "
                                + Phrases.quote(column + "!=" + label) + "."));
        Map<String, String> byPlainForm = new HashMap<>();
        for (String label : new TreeSet<>(distinct)) {
            String twin = byPlainForm.putIfAbsent(plain(label), label);
            if (twin != null) {
                reading.warn(
                        "SIMILAR_LABELS",
                        Phrases.some(List.of(twin, label), 2) + " differ only in " + difference(twin, label)
                                + ", and were read as two labels.");
                return;
            }
        }
    }

    private static String plain(String label) {
        return narrow(label)
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\s+", " ")
                .replaceFirst("(?<=.)[.,;\u3002]+$|(?<=\\d)\\.0$", "");
    }

    private static String narrow(String label) {
        return Normalizer.normalize(label, Normalizer.Form.NFKC);
    }

    private static String difference(String first, String second) {
        if (first.equalsIgnoreCase(second)) {
            return "letter case";
        }
        return narrow(first).equalsIgnoreCase(narrow(second))
                ? "full-width or other forms of letters"
                : "a trailing period, other punctuation or spaces";
    }

    /** Labels that are too many for communities: a measurement, or a second id. */
    private static void warnOfVariety(Columns columns, int column, int nodes, Set<String> distinct, Reading reading) {
        Values labels = new Values(List.copyOf(distinct));
        String name = columns.name(column);
        int count = distinct.size();
        // Tools count their communities off from 0 or 1, or name each after one of its nodes.
        boolean uncounted = labels.fractions()
                || (count >= 15 && labels.range().getMin() > 1 && (!name.isEmpty() || 4 * count > nodes));
        if (labels.numeric()
                && count > 5
                && !ColumnNames.isLabel(name)
                && (uncounted || MEASUREMENTS.stream().anyMatch(word -> ColumnNames.hasWord(name, word)))) {
            reading.warn(
                    "NUMERIC_LABELS",
                    "Each of the " + count + " numbers in " + columns.describe(column)
                            + " was read as a community, but they look"
                            + " like a measurement. Give a measurement with --features.");
        } else if (nodes > 5 && count >= 0.9 * nodes) {
            reading.warn(
                    "UNIQUE_LABELS",
                    (count == nodes ? "Every" : "Nearly every") + " node has a label of its own in "
                            + columns.describe(column)
                            + ", so there are no communities to compare. Choose another column with --columns.");
        }
    }
}
