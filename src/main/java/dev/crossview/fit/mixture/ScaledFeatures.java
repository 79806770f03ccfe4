package dev.crossview.fit.mixture;

import dev.crossview.numeric.Points;
import dev.crossview.view.FeatureTable;
import dev.crossview.view.InputException;
import dev.crossview.view.Phrases;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/**
 * The columns of a table that vary, centred and brought near 1 so that no choice of units can overflow a fit.
 *
 * @param logUnit the logarithm of what 1 in the points stands for, which is the same in every column
 */
record ScaledFeatures(Points points, double logUnit) {
    /** A column this much wider than another weighs a hundred times as much in a distance. */
    private static final double WIDE_RATIO = 10;

    private static final int NAMES_SHOWN = 10;

    static ScaledFeatures of(FeatureTable table, boolean standardize, List<Warning> warnings) {
        List<Column> columns = varyingColumns(table, warnings);
        Column widest = Collections.max(columns, Comparator.comparingDouble(Column::logDeviation));
        Column narrowest = Collections.min(columns, Comparator.comparingDouble(Column::logDeviation));
        double ratio = Math.exp(widest.logDeviation() - narrowest.logDeviation());
        if (!standardize && ratio > WIDE_RATIO) {
            warnings.add(new Warning(
                    "SCALES_DIFFER",
                    String.format(
                            Locale.ROOT,
                            "Column %s spreads %s times as widely as %s, and wide columns dominate the clusters."
                                    + " --standardize weighs all columns alike.",
                            Phrases.quote(table.columns().get(widest.index())),
                            ratio < 1e6 ? Long.toString(Math.round(ratio)) : "over a million",
                            Phrases.quote(table.columns().get(narrowest.index())))));
        }
        int n = table.nodes().size();
        double[] values = new double[n * columns.size()];
        for (int kept = 0; kept < columns.size(); kept++) {
            Column column = columns.get(kept);
            double share = standardize ? 1 : Math.exp(column.logDeviation() - widest.logDeviation());
            for (int row = 0; row < n; row++) {
                double value = table.values()[row * table.columns().size() + column.index()];
                values[row * columns.size() + kept] = share * column.standardized(value);
            }
        }
        return new ScaledFeatures(new Points(n, columns.size(), values), standardize ? 0 : widest.logDeviation());
    }

    private static List<Column> varyingColumns(FeatureTable table, List<Warning> warnings) {
        List<Column> varying = new ArrayList<>();
        List<String> constant = new ArrayList<>();
        int width = table.columns().size();
        double[] values = new double[table.nodes().size()];
        for (int index = 0; index < width; index++) {
            boolean varies = false;
            for (int row = 0; row < values.length; row++) {
                values[row] = table.values()[row * width + index];
                varies |= values[row] != values[0];
            }
            if (varies) {
                varying.add(Column.of(index, values));
            } else {
                constant.add(table.columns().get(index));
            }
        }
        if (varying.isEmpty()) {
            throw new InputException("CONSTANT_FEATURES", "None of its columns varies among the nodes to be fitted.");
        }
        if (!constant.isEmpty()) {
            warnings.add(new Warning(
                    "CONSTANT_COLUMNS",
                    "Constant columns were left out: " + Phrases.some(constant, NAMES_SHOWN) + "."));
        }
        return varying;
    }

    /** The mean and the sample standard deviation are in units of 2^exponent. */
    private record Column(int index, int exponent, double mean, double deviation) {
        static Column of(int index, double[] values) {
            int exponent = Double.MIN_EXPONENT;
            for (double value : values) {
                exponent = Math.max(exponent, Math.getExponent(value));
            }
            double sum = 0;
            for (double value : values) {
                sum += Math.scalb(value, -exponent);
            }
            double mean = sum / values.length;
            double squares = 0;
            for (double value : values) {
                double difference = Math.scalb(value, -exponent) - mean;
                squares += difference * difference;
            }
            return new Column(index, exponent, mean, Math.sqrt(squares / (values.length - 1)));
        }

        double logDeviation() {
            return Math.log(deviation) + exponent * Math.log(2);
        }

        double standardized(double value) {
            return (Math.scalb(value, -exponent) - mean) / deviation;
        }
    }
}
