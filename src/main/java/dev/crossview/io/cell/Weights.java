package dev.crossview.io.cell;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a weight or score, also where another tool has wrapped it in its own notation. */
public final class Weights {
    /** PSI-MI's {@code intact-miscore:0.56}, and the {@code 0.5} and closing brace that end NetworkX's attributes. */
    private static final Pattern WRAPPED =
            Pattern.compile("(?:miscore:|^score:|'weight': ?|^(?=[^,]+[,}]$))(-?[\\d.]+(?:[eE][-+]?\\d+)?)(?:$|[|,}])");

    private Weights() {}

    /** The number in a cell, or NaN. */
    public static double parse(Row row, int column, Numbers numbers) {
        double value = row.number(column, numbers);
        if (Double.isNaN(value) && !row.isEmpty(column)) {
            Matcher wrapped = WRAPPED.matcher(row.text(column));
            return wrapped.find() ? Numbers.POINT.parse(wrapped.group(1)) : Double.NaN;
        }
        return value;
    }
}
