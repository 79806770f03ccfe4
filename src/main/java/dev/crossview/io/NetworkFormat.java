package dev.crossview.io;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ways in which a network can be written. */
enum NetworkFormat {
    EDGES,
    MATRIX,
    SIF,
    GRAPHML,
    GML,
    PAJEK,
    MATRIX_MARKET,
    MPX;

    private static final Pattern XML =
            Pattern.compile("<(\\?xml|!--|!DOCTYPE|graphml|gexf|html)", Pattern.CASE_INSENSITIVE);

    /** Sought anywhere: below a title the rest would pass for an edge list, with the size line as an edge. */
    private static final Pattern MARKET_BANNER = Pattern.compile("%MatrixMarket", Pattern.CASE_INSENSITIVE);

    private static final Pattern GML_START = Pattern.compile("(^|\\s)graph\\s*\\[", Pattern.UNICODE_CHARACTER_CLASS);
    private static final Pattern PAJEK_START =
            Pattern.compile("\\*(vertices|network)(\\s|$)", Pattern.CASE_INSENSITIVE);
    private static final Pattern MPX_SECTION =
            Pattern.compile("^#(TYPE( \\w+)?|LAYERS|ACTORS|ACTOR ATTRIBUTES|VERTICES|EDGES)[ ,]*$", Pattern.MULTILINE);
    private static final Pattern UNSUPPORTED = Pattern.compile(
            "(?<json>(\\[\\s*)?\\{\\s*\"|[\\[{]$)|(?<dot>(strict )?(di)?graph\\b[^,;\\t]*\\{)|(?<dl>(?i:dl)(,? +[nN] *=|$))");

    /** The format that a text's opening declares. Rows of cells declare none, and are told apart by their values. */
    static Optional<NetworkFormat> declaredBy(String sample, Reading reading) {
        String start = sample.stripLeading();
        String firstLine = start.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("%"))
                .findFirst()
                .orElse("");
        if (XML.matcher(start).lookingAt()) {
            return Optional.of(GRAPHML);
        } else if (MARKET_BANNER.matcher(start).find()) {
            return Optional.of(MATRIX_MARKET);
        } else if (PAJEK_START.matcher(firstLine).lookingAt()) {
            return Optional.of(PAJEK);
        } else if (MPX_SECTION.matcher(start).find() && start.contains(",")) {
            return Optional.of(MPX);
        } else if (GML_START.matcher(start).find()) {
            return Optional.of(GML);
        }
        Matcher other = UNSUPPORTED.matcher(firstLine);
        if (other.lookingAt()) {
            throw reading.unsupported(
                    other.group("json") != null ? "JSON" : other.group("dot") != null ? "Graphviz DOT" : "UCINET DL");
        }
        return Optional.empty();
    }

    /** Whether the format is rows of cells, which text and spreadsheets both can hold. */
    boolean tabular() {
        return this == EDGES || this == MATRIX || this == SIF;
    }
}
