package dev.crossview.view;

import java.text.Normalizer;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Turns what files and layers are called into names of views, which end up in file names, events and URLs. */
@Internal
public enum Naming {
    /** Keeps the letters and digits of any script. */
    CURRENT,
    /** Keeps only those of ASCII, as version 0.1 did. Datasets and scripts still have its names. */
    FORMER;

    /** For a character class: what a name may start with. */
    public static final String LETTERS = "\\p{L}\\p{Nd}\\p{Nl}";

    /** The same for the rest of a name, short of dashes. Some scripts spell with marks and joiners. */
    public static final String SIGNS = LETTERS + "\\p{M}\\u200C\\u200D._";

    private static final Pattern GAP = Pattern.compile("[^" + SIGNS + "][^" + LETTERS + "._]*");
    private static final Pattern START = Pattern.compile("^[^" + LETTERS + "]+");
    private static final int MAX_LENGTH = 90;

    /** The text with only letters, digits, dots, dashes and underscores. It may be empty. */
    public String safe(String text) {
        String letters =
                this == CURRENT ? Tidy.text(text) : withoutAccents(text).replaceAll("\\P{ASCII}", "-");
        String plain = START.matcher(GAP.matcher(letters).replaceAll("-")).replaceFirst("");
        int length = Math.min(MAX_LENGTH, plain.codePointCount(0, plain.length()));
        return plain.substring(0, plain.offsetByCodePoints(0, length)).replaceFirst("[.-]+$", "");
    }

    /** The same, or the fallback where nothing is left. */
    public String safe(String text, String fallback) {
        String safe = safe(text);
        return safe.isEmpty() ? fallback : safe;
    }

    static String withoutAccents(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFD).replaceAll("\\p{M}", "");
    }

    public static boolean isAscii(String name) {
        return name.chars().allMatch(c -> c < 128);
    }

    /** For the names that are taken. Some file systems do not tell letter cases apart. */
    public static Set<String> noneTaken() {
        return new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    }

    /** The name, with a number if it was taken. Now it is. */
    public static String claim(String base, Set<String> taken) {
        String name = base;
        for (int number = 2; !taken.add(name); number++) {
            name = base + "-" + number;
        }
        return name;
    }
}
