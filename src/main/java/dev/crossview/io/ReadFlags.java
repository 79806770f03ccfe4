package dev.crossview.io;

import dev.crossview.option.Option;
import dev.crossview.option.OptionSet;
import dev.crossview.view.Settings;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The declaration of every reading option. */
final class ReadFlags {
    /** The value that turns off the id column, the weight, quotes or comments. */
    static final String NONE = "none";

    private static final Map<String, String> CHARACTER_NAMES =
            Map.of("tab", "\t", "\\t", "\t", "space", " ", "comma", ",", "semicolon", ";", "pipe", "|", "point", ".");

    static final Option<String> COLUMNS = reference(
            "columns", "A,B", "The two ends of an edge, or the columns to use from a table; by name, number or range.");
    static final Option<String> ID_COLUMN = reference(
            "id-column", "COLUMN", "The ids of a table, or none. In a graph file, the attribute that names nodes.");
    static final Option<String> WHERE =
            text("where", "COLUMN=VALUE", "Keep the rows that match; also != < <= > >=. May be repeated.", text -> {
                Condition.parseAll(text);
                return text.strip();
            });
    static final Option<String> WEIGHT = reference("weight", "COLUMN", "The weight or score of an edge, or none.");
    static final Option<String> MIN_WEIGHT = number("min-weight", "Keep the edges whose weight is at least X.");
    static final Option<Boolean> DROP_INCOMPLETE =
            Option.flag("drop-incomplete", "Leave out rows that have a missing value.");
    static final Option<NetworkFormat> FORMAT = Option.of(
            "format",
            "FORMAT",
            Arrays.stream(NetworkFormat.values()).map(Settings::spelling).collect(Collectors.joining(", "))
                    + " (default: detected).",
            text -> Settings.choice("format", text, NetworkFormat.class),
            Settings::spelling);
    static final Option<String> SHEET = reference("sheet", "SHEET", "The sheet of a workbook, by name or number.");
    static final Option<Boolean> HEADER = Option.flag("header", "The first row names the columns (default: detected).");
    static final Option<Integer> SKIP = Option.count("skip", "N", 0, 1_000_000, "Skip the first N lines.");
    static final Option<String> SEPARATOR = character(
            "separator",
            "[^\\p{Alnum}\\r\\n\"]",
            "tab, space or a punctuation mark",
            "tab, space, comma, semicolon or another character (default: detected).");
    static final Option<String> DECIMAL =
            character("decimal", "[.,]", "point or comma", "point or comma (default: detected).");
    static final Option<String> QUOTE = character("quote", "[\"']|none", "\", ' or none", "\" (default), ' or none.");
    static final Option<String> COMMENT = character(
            "comment",
            "[#%!*/@]|none",
            "one of # % ! * / @, or none",
            "What comment lines start with, or none (default: #).");
    static final Option<Charset> ENCODING = Option.of(
            "encoding", "NAME", "The encoding of the text (default: detected).", ReadFlags::charset, Charset::name);

    /** With no value given. */
    static final OptionSet ALL = OptionSet.of(
            COLUMNS,
            ID_COLUMN,
            WHERE,
            WEIGHT,
            MIN_WEIGHT,
            DROP_INCOMPLETE,
            FORMAT,
            SHEET,
            HEADER,
            SKIP,
            SEPARATOR,
            DECIMAL,
            QUOTE,
            COMMENT,
            ENCODING);

    private ReadFlags() {}

    private static Option<String> text(String name, String label, String help, Function<String, String> check) {
        return Option.of(name, label, help, check, Function.identity());
    }

    private static Option<String> reference(String name, String label, String help) {
        return text(name, label, help, text -> {
            if (text.isBlank()) {
                throw Settings.invalid(name, text, "a name or a number");
            }
            return text.strip();
        });
    }

    /** A number stays as it was typed, since it may become part of a view's name. */
    private static Option<String> number(String name, String help) {
        return text(name, "X", help, text -> {
            if (Double.isNaN(Numbers.POINT.parse(text.strip()))) {
                throw Settings.invalid(name, text, "a number");
            }
            return text.strip();
        });
    }

    private static Option<String> character(String name, String allowed, String expected, String help) {
        Function<String, String> parser = text -> {
            String lower = text.toLowerCase(Locale.ROOT);
            String value = CHARACTER_NAMES.getOrDefault(lower, lower);
            if (!value.matches(allowed) || (value.length() > 1 && !value.equals(NONE))) {
                throw Settings.invalid(name, text, expected);
            }
            return value;
        };
        return Option.of(
                name, "CHAR", help, parser, value -> value.equals("\t") ? "tab" : value.equals(" ") ? "space" : value);
    }

    private static Charset charset(String text) {
        try {
            return Charset.forName(text.strip());
        } catch (IllegalArgumentException e) {
            throw Settings.invalid("encoding", text, "an encoding such as UTF-8 or windows-1252");
        }
    }
}
