package dev.crossview.io.cell;

import dev.crossview.view.Phrases;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** A way of writing numbers. One holds for a whole file, so that 1,234 cannot mean two things in it. */
public enum Numbers {
    /** 1234.5 or 1,234.5. */
    POINT('.', ","),
    /** 1234,5 or 1.234,5. */
    COMMA(',', "."),
    /** Nothing has shown what a comma would mean, so a cell with one is no number. */
    PLAIN('.', "");

    private static final int EXACT_DIGITS = 15;
    private static final int LONGEST = 400;
    private static final char MINUS_SIGN = 0x2212;
    private static final double[] POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> power * 10).limit(EXACT_DIGITS + 1).toArray();
    private static final Pattern MISSING = Pattern.compile(
            "|na|n/a|n\\.a\\.|nan|null|none|nil|missing|<na>|#[a-z/0]+[!?]?|[-.?\u2013\u2014]|--|\\\\n|[-+]?inf(inity)?",
            Pattern.CASE_INSENSITIVE);

    private final char mark;

    @SuppressWarnings("ImmutableEnumChecker") // A pattern is immutable.
    private final Pattern grouped;

    Numbers(char mark, String groupMark) {
        this.mark = mark;
        this.grouped = Pattern.compile("[-+]?[1-9]\\d{0,2}(['\\h" + groupMark + "]\\d{3})+([" + mark + "]\\d*)?");
    }

    /** Whether a text is a number under some convention. */
    public static boolean isNumber(String text) {
        return !Double.isNaN(POINT.parse(text)) || (text.contains(",") && !Double.isNaN(COMMA.parse(text)));
    }

    /** Whether a text is one of the ways in which programs write that there is no finite value. */
    public static boolean isMissing(String text) {
        // Most texts are ids that end in a digit, and no missing value does.
        boolean endsInDigit =
                !text.isEmpty() && text.charAt(0) != '#' && Character.isDigit(text.charAt(text.length() - 1));
        return !endsInDigit && MISSING.matcher(text).matches();
    }

    /** What to tell someone whose cell did not parse. */
    public static String complaint(String text) {
        return Phrases.quote(text)
                + (isNumber(text)
                        ? ", whose decimal mark is unclear. Give --decimal point or --decimal comma."
                        : ", which is not a number.");
    }

    public double parse(String text) {
        return parse(text.toCharArray(), 0, text.length());
    }

    /** The finite number in some characters, or NaN. True and false are 1 and 0. */
    public double parse(char[] text, int from, int to) {
        // Fifteen digits and their power of ten are exact doubles, so one division rounds correctly.
        boolean negative = from < to && text[from] == '-';
        long digits = 0;
        int count = 0;
        int markAt = -1;
        for (int i = negative ? from + 1 : from; i < to; i++) {
            if (text[i] >= '0' && text[i] <= '9' && count < EXACT_DIGITS) {
                digits = 10 * digits + (text[i] - '0');
                count++;
            } else if (text[i] == mark && markAt < 0) {
                markAt = count;
            } else {
                return to - from > LONGEST ? Double.NaN : parseSlowly(new String(text, from, to - from));
            }
        }
        double value = count == 0 ? Double.NaN : digits / POWERS_OF_TEN[markAt < 0 ? 0 : count - markAt];
        return negative ? 0 - value : value;
    }

    private double parseSlowly(String cell) {
        if (Character.isLetter(cell.charAt(0))) {
            return cell.equalsIgnoreCase("true") ? 1 : cell.equalsIgnoreCase("false") ? 0 : Double.NaN;
        }
        String text = cell.replace(MINUS_SIGN, '-');
        if (isUngrouped(text)) {
            return finite(text.replace(mark, '.'));
        }
        if (!grouped.matcher(text).matches()) {
            return Double.NaN;
        }
        StringBuilder plain = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == mark || c == '-' || Character.isLetterOrDigit(c)) {
                plain.append(c == mark ? '.' : c);
            }
        }
        return finite(plain.toString());
    }

    /** Whether a text is digits with a mark, a sign and an exponent at most. It is the common case, and needs no pattern. */
    private boolean isUngrouped(String text) {
        int start = skipSign(text, 0);
        int end = skipDigits(text, start);
        int digits = end - start;
        if (end < text.length() && text.charAt(end) == mark) {
            int fraction = end + 1;
            end = skipDigits(text, fraction);
            digits += end - fraction;
        }
        if (end < text.length() && (text.charAt(end) == 'e' || text.charAt(end) == 'E')) {
            int exponent = skipSign(text, end + 1);
            end = skipDigits(text, exponent);
            digits = Math.min(digits, end - exponent);
        }
        return digits > 0 && end == text.length();
    }

    private static int skipSign(String text, int at) {
        return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
    }

    private static int skipDigits(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }

    private static double finite(String text) {
        double value = Double.parseDouble(text);
        // Adding zero turns -0 into 0, so that equal tables have equal hashes.
        return Double.isFinite(value) ? value + 0.0 : Double.NaN;
    }

    /** The shortest text that reads back as this number, with no ".0" and no exponent in a whole one. */
    public static String spell(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e18
                ? Long.toString((long) value)
                : Double.toString(value);
    }
}
