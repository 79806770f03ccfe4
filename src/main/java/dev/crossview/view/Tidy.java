package dev.crossview.view;

import java.text.Normalizer;

/** The one form of ids and cells, whatever their source. Texts that look the same become the same. */
@Internal
public final class Tidy {
    private static final char NO_BREAK_SPACE = 0xA0;
    private static final char FIRST_COMBINING_MARK = 0x300;

    private Tidy() {}

    /** Without padding, and with composed accents and plain spaces. */
    public static String text(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isPadding(text.charAt(start))) {
            start++;
        }
        while (start < end && isPadding(text.charAt(end - 1))) {
            end--;
        }
        String trimmed = text.substring(start, end);
        for (int i = start; i < end; i++) {
            if (mayChange(text.charAt(i))) {
                return Normalizer.normalize(trimmed, Normalizer.Form.NFC).replace(NO_BREAK_SPACE, ' ');
            }
        }
        return trimmed;
    }

    /** An id that is all padding stays, since programs could always give one and stored views may have it. */
    static String id(String id) {
        String tidy = text(id);
        return tidy.isEmpty() ? id : tidy;
    }

    /** Version 0.1 stored the ids of an event's edges as they came. Those of tables always came from files. */
    public static View stored(View view) {
        return view instanceof Network network
                        && !view.nodes().asList().stream().allMatch(id -> id(id).equals(id))
                ? network.rebuilt(weight -> true)
                : view;
    }

    public static boolean isPadding(char c) {
        return c <= ' ' || (c >= NO_BREAK_SPACE && (Character.isSpaceChar(c) || c == 0x200B || c == 0xFEFF));
    }

    /** A trimmed text with no such character is tidy. */
    public static boolean mayChange(char c) {
        return c >= FIRST_COMBINING_MARK || c == NO_BREAK_SPACE;
    }
}
