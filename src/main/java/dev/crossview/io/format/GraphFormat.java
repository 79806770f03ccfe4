package dev.crossview.io.format;

import dev.crossview.io.bytes.Content;
import dev.crossview.io.bytes.TextInput;
import dev.crossview.io.cell.RowSource;
import dev.crossview.io.edges.Layer;
import dev.crossview.io.layout.NetworkLayout;
import dev.crossview.io.reading.ReadFlags;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.table.Json;
import dev.crossview.option.Option;
import dev.crossview.view.InputException;
import dev.crossview.view.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The formats that have a syntax of their own: how each is recognised, and what reads it. The first that fits wins. */
@SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
public enum GraphFormat {
    NODE_LINK("node-link JSON", NodeLink::starts, NodeLink::read),
    GEXF("GEXF", start -> isXml(start) && start.contains("<gexf"), Gexf::read),
    GRAPHML("GraphML", GraphFormat::isXml, GraphMl::read),
    /** Its banner is sought anywhere: below a title the rest would pass for an edge list. */
    MATRIX_MARKET("Matrix Market", has("(?i)%MatrixMarket"), MatrixMarket::networks, MatrixMarket::table),
    PAJEK(
            "Pajek",
            start -> firstLine(start)
                    .matches("(?is)\\*(vertices|network|partition|vector|intra|multi(layer|plex))(\\s.*)?"),
            Pajek::networks,
            PajekValues::table),
    MPX(
            "multinet",
            has("(?m)^#(TYPE( \\w+)?|LAYERS|ACTORS|ACTOR ATTRIBUTES|VERTICES|EDGES)[ ,]*$")
                    .and(has(",")),
            Multinet::networks,
            GraphFormat::noTable),
    GML("GML", has("(?U)(^|\\s)graph\\s*\\["), Gml::read);

    /** Names a format, or a layout of rows. */
    public static final Option<String> OPTION = Option.of(
            "format",
            "FORMAT",
            String.join(", ", names()) + " (default: detected).",
            GraphFormat::parseName,
            Function.identity());

    private final String title;
    private final Predicate<String> recognises;
    private final BiFunction<TextInput, Reading, List<Layer>> networks;
    private final BiFunction<TextInput, Reading, RowSource> table;
    private final boolean namesNodes;

    /** A format whose nodes and edges have attributes. */
    GraphFormat(String title, Predicate<String> recognises, BiFunction<TextInput, Reading, GraphItems> reader) {
        this.title = title;
        this.recognises = recognises;
        this.networks = (text, reading) -> reader.apply(text, reading).networks();
        this.table = (text, reading) -> reader.apply(text, reading).nodeRows();
        this.namesNodes = true;
    }

    GraphFormat(
            String title,
            Predicate<String> recognises,
            BiFunction<TextInput, Reading, List<Layer>> networks,
            BiFunction<TextInput, Reading, RowSource> table) {
        this.title = title;
        this.recognises = recognises;
        this.networks = networks;
        this.table = table;
        this.namesNodes = false;
    }

    /** The format that the options name or a text's opening declares. Rows of cells declare none. */
    public static Optional<GraphFormat> of(Content content, Reading reading) {
        Optional<String> given = reading.option(OPTION);
        Optional<GraphFormat> named = Arrays.stream(values())
                .filter(format -> given.equals(Optional.of(Settings.spelling(format))))
                .findFirst();
        if (!(content instanceof TextInput text)) {
            if (named.isPresent()) {
                throw reading.error(
                        "BAD_OPTION",
                        "Rows of cells can hold only the formats " + String.join(", ", NetworkLayout.formats()) + ".");
            }
            return named;
        }
        if (given.isPresent()) {
            return named;
        }
        String start = text.sample().stripLeading();
        // The texts in JSON records may say anything.
        Optional<GraphFormat> found = Arrays.stream(values())
                .filter(format -> format == NODE_LINK || !Json.starts(start))
                .filter(format -> format.recognises.test(start))
                .findFirst();
        if (found.isEmpty() && firstLine(start).matches("(?s)(strict )?(di)?graph\\b[^,;\\t]*\\{.*")) {
            throw reading.unsupported("Graphviz DOT");
        } else if (found.isEmpty() && firstLine(start).matches("(?is)dl(,? +n *=.*)?")) {
            throw reading.unsupported("UCINET DL");
        }
        return found;
    }

    public List<Layer> networks(TextInput text, Reading reading) {
        start(reading, ReadFlags.COLUMNS);
        if (!namesNodes) {
            reading.refuseOptions("the format " + Settings.spelling(this), ReadFlags.ID_COLUMN);
        }
        return networks.apply(text, reading);
    }

    /** The values that the file has for each node. */
    public RowSource table(TextInput text, Reading reading) {
        start(reading, ReadFlags.SHEET);
        reading.note("source", title);
        return table.apply(text, reading);
    }

    private void start(Reading reading, Option<?> unsuited) {
        reading.refuseOptions("the format " + Settings.spelling(this), unsuited);
        reading.refuseOptions("the format " + Settings.spelling(this), ReadFlags.OF_SEPARATED_TEXT);
        reading.note("format", title);
    }

    static InputException wrongKind(Reading reading) {
        return reading.error(
                "WRONG_KIND", "This is a network file, with no values for its nodes. Give it with --network.");
    }

    private static RowSource noTable(TextInput text, Reading reading) {
        throw wrongKind(reading);
    }

    private static List<String> names() {
        return Stream.concat(
                        NetworkLayout.formats().stream(),
                        Arrays.stream(values()).map(Settings::spelling))
                .toList();
    }

    private static String parseName(String text) {
        String name = text.strip().replace('_', '-').toLowerCase(Locale.ROOT);
        if (!names().contains(name)) {
            throw Settings.invalid("format", text, "one of " + String.join(", ", names()));
        }
        return name;
    }

    private static Predicate<String> has(String pattern) {
        return Pattern.compile(pattern).asPredicate();
    }

    private static boolean isXml(String start) {
        return Pattern.compile("(?i)<(\\?xml|!--|!DOCTYPE|graphml|gexf|html)")
                .matcher(start)
                .lookingAt();
    }

    private static String firstLine(String start) {
        return start.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("%") && !line.startsWith("#"))
                .findFirst()
                .orElse("");
    }
}
