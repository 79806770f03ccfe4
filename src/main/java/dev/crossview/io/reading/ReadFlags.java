package dev.crossview.io.reading;

import dev.crossview.io.cell.Numbers;
import dev.crossview.option.Option;
import dev.crossview.view.Settings;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** The declarations of the reading options, but for {@code --format}, which stands with the formats. */
public final class ReadFlags {
    /** The value that turns off the id column, the weight, quotes or comments. */
    public static final String NONE = "none";

    private static final Map<String, String> CHARACTER_NAMES =
            Map.of("tab", "\t", "\\t", "\t", "space", " ", "comma", ",", "semicolon", ";", "pipe", "|", "point", ".");

    public static final Option<String> COLUMNS = reference(
            "columns", "A,B", "The two ends of an edge, or the columns to use from a table; by name, number or range.");
    public static final Option<String> ID_COLUMN = reference(
            "id-column", "COLUMN", "The ids of a table, or none. In a graph file, the attribute that names nodes.");
    public static final Option<String> WHERE =
            text("where", "COLUMN=VALUE", "Keep the rows that match; also != < <= > >=. May be repeated.", text -> {
                Condition.parseAll(text);
                return text.strip();
            });
    public static final Option<String> WEIGHT =
            reference("weight", "COLUMN", "The weight or score of an edge, or none.");
    public static final Option<String> MIN_WEIGHT = number("min-weight", "Keep the edges whose weight is at least X.");
    public static final Option<String> MAX_WEIGHT =
            number("max-weight", "Keep the edges whose weight or distance is at most X.");
    public static final Option<String> MIN_ABS_WEIGHT =
            number("min-abs-weight", "Keep the edges whose weight is at least X or at most -X.");
    public static final Option<Boolean> WEIGHTED =
            Option.flag("weighted", "Use the weights of a network, or count its repeated rows.");
    public static final Option<Boolean> DISTANCES =
            Option.flag("distances", "The weights are distances: smaller is closer, and 0 is the closest.");
    public static final Option<Boolean> DIRECTED = Option.flag("directed", "Use the direction of the edges.");
    public static final Option<Boolean> UNDIRECTED =
            Option.flag("undirected", "Ignore the direction, with no warning.");
    public static final Option<Boolean> LAYERS =
            Option.flag("layers", "Make a view of each layer of the file, named by the layer.");
    public static final Option<String> LAYER_COLUMN =
            reference("layer-column", "COLUMN", "The layer of an edge (default: detected).");
    public static final Option<String> LAYER_NAMES =
            reference("layer-names", "FILE", "A table of each layer's number and name, such as muxViz's _layers.txt.");
    public static final Option<String> NODE_NAMES =
            reference("node-names", "FILE", "A table of each node's number and name, such as muxViz's _nodes.txt.");
    static final Option<Integer> SHIFT_IDS = Option.count(
            "shift-ids", "N", -1_000_000_000, 1_000_000_000, "Add N to every id, as for a file that counts from 0.");
    public static final Option<Boolean> DROP_INCOMPLETE =
            Option.flag("drop-incomplete", "Leave out rows that have a missing value.");
    public static final Option<Boolean> TRANSPOSE =
            Option.flag("transpose", "The table has a column for each node, not a row.");
    public static final Option<String> SHEET =
            reference("sheet", "SHEET", "The sheet of a workbook, by name or number.");
    public static final Option<Boolean> HEADER =
            Option.flag("header", "The first row names the columns (default: detected).");
    public static final Option<Integer> SKIP = Option.count("skip", "N", 0, 1_000_000, "Skip the first N lines.");
    public static final Option<String> SEPARATOR = character(
            "separator",
            "[^\\p{Alnum}\\r\\n\"]",
            "tab, space or a punctuation mark",
            "tab, space, comma, semicolon or another character (default: detected).");
    public static final Option<String> DECIMAL =
            character("decimal", "[.,]", "point or comma", "point or comma (default: detected).");
    public static final Option<String> QUOTE =
            character("quote", "[\"']|none", "\", ' or none", "\" (default), ' or none.");
    public static final Option<String> COMMENT = character(
            "comment",
            "[#%!*/@]|none",
            "one of # % ! * / @, or none",
            "What comment lines start with, or none (default: #).");
    public static final Option<Charset> ENCODING = Option.of(
            "encoding", "NAME", "The encoding of the text (default: detected).", ReadFlags::charset, Charset::name);

    /** Those that only a network takes, in the order of the help. */
    public static final List<Option<?>> OF_NETWORKS = List.of(
            WEIGHTED,
            DIRECTED,
            UNDIRECTED,
            WEIGHT,
            DISTANCES,
            MIN_WEIGHT,
            MAX_WEIGHT,
            MIN_ABS_WEIGHT,
            LAYERS,
            LAYER_COLUMN,
            LAYER_NAMES);

    public static final List<Option<?>> OF_TABLES = List.of(DROP_INCOMPLETE, TRANSPOSE);

    /** Those that only separated text takes. */
    public static final List<Option<?>> OF_SEPARATED_TEXT = List.of(HEADER, SEPARATOR, DECIMAL, QUOTE, COMMENT);

    public static final List<Option<?>> OF_ALL = List.of(
            COLUMNS,
            ID_COLUMN,
            WHERE,
            NODE_NAMES,
            SHIFT_IDS,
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
