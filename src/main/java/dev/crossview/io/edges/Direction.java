package dev.crossview.io.edges;

import java.util.Locale;

/** What a file says about the direction of an edge. */
public enum Direction {
    /** Nothing, so it runs from its first end to its second if the view is directed. */
    UNSTATED,
    ONE_WAY,
    /** In a directed view it becomes an edge each way. */
    BOTH_WAYS;

    /** By the words that Gephi, GraphML, GEXF and multinet use. */
    public static Direction of(String word, Direction otherwise) {
        return switch (word.toLowerCase(Locale.ROOT)) {
            case "directed", "true", "1" -> ONE_WAY;
            case "undirected", "mutual", "false", "0" -> BOTH_WAYS;
            default -> otherwise;
        };
    }
}
