package dev.crossview.io.cell;

import java.util.regex.Pattern;

/** The apostrophe that keeps a spreadsheet from running a cell of CSV as a formula. Reading undoes what writing did. */
public final class Formulas {
    public static final char GUARD = '\'';

    /** A text that only looks guarded gets one more apostrophe, so that it too comes back as it was. */
    private static final Pattern FORMULA = Pattern.compile("(?s)'*+(?![-+]\\d+(\\.\\d+)?$)\\s*[=+@\\t\\r-].*");

    private Formulas() {}

    public static String guard(String text) {
        return FORMULA.matcher(text).matches() ? GUARD + text : text;
    }

    /** Whether a cell that starts with the apostrophe has it only as a guard. */
    public static boolean isGuarded(CharSequence cell) {
        return FORMULA.matcher(cell).matches();
    }
}
