package dev.crossview.view;

import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

/** Parses options that arrive as text. Their names are the command line's flags without the dashes. */
@Internal
public final class Settings {
    private Settings() {}

    public static long wholeNumber(String name, String text) {
        try {
            return Long.parseLong(text.strip());
        } catch (NumberFormatException e) {
            throw invalid(name, text, "a whole number");
        }
    }

    public static int inRange(String name, long value, int least, int most) {
        if (value < least || value > most) {
            throw invalid(name, Long.toString(value), "from " + least + " to " + most);
        }
        return (int) value;
    }

    public static boolean flag(String name, String text) {
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "true" -> true;
            case "false" -> false;
            default -> throw invalid(name, text, "true or false");
        };
    }

    public static <E extends Enum<E>> E choice(String name, String text, Class<E> type) {
        String wanted = text.strip().replace('_', '-');
        for (E candidate : type.getEnumConstants()) {
            if (spelling(candidate).equalsIgnoreCase(wanted)) {
                return candidate;
            }
        }
        String choices =
                Arrays.stream(type.getEnumConstants()).map(Settings::spelling).collect(Collectors.joining(", "));
        throw invalid(name, text, "one of " + choices);
    }

    /** How a choice is typed: {@code g-test} for {@code G_TEST}. */
    public static String spelling(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static InputException invalid(String name, String text, String expected) {
        return new InputException("BAD_OPTION", "--" + name + " must be " + expected + ", not '" + text + "'.");
    }

    public static InputException unknown(String name, Collection<String> known) {
        return new InputException(
                "BAD_OPTION", "There is no option '" + name + "'. The options are " + String.join(", ", known) + ".");
    }
}
