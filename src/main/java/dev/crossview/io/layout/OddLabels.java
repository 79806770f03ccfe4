package dev.crossview.io.layout;

import dev.crossview.io.cell.Values;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.table.ColumnNames;
import dev.crossview.io.table.Columns;
import dev.crossview.view.Phrases;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Warns of labels that were read as they stand, but are unlikely to be the communities that their author meant. */
final class OddLabels {
    private static final List<String> MEASUREMENTS = List.of(
            "age height weight income salary score depth bmi size count degree years seniority tenure".split(" "));

    private OddLabels() {}

    static void warnOfSpellings(String column, Set<String> distinct, Reading reading) {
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
    static void warnOfVariety(Columns columns, int column, int nodes, Set<String> distinct, Reading reading) {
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
