package dev.crossview.view;

import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

/** Puts counts and users' text into messages. */
@Internal
public final class Phrases {
    private static final int LONGEST = 60;

    private Phrases() {}

    /** The text in quotes, made {@linkplain #printable printable}. */
    public static String quote(String text) {
        return "'" + printable(text) + "'";
    }

    /** The text cut to a length that fits a line, with nothing in it that could steer a terminal. */
    public static String printable(String text) {
        StringBuilder shown = new StringBuilder();
        text.codePoints().limit(LONGEST).forEach(c -> shown.appendCodePoint(Character.isISOControl(c) ? '?' : c));
        return shown.length() < text.length() ? shown + "..." : shown.toString();
    }

    /** The first few of some texts, and how many more there are. */
    public static String some(Collection<String> texts, int most) {
        String shown = texts.stream().limit(most).map(Phrases::quote).collect(Collectors.joining(", "));
        return texts.size() > most ? String.format(Locale.ROOT, "%s and %,d more", shown, texts.size() - most) : shown;
    }

    /** A number with its noun, as in "1 row" and "2,496 rows". */
    public static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }
}
