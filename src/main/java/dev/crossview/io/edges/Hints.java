package dev.crossview.io.edges;

/** What a reader has seen of its file's weights and direction that the edges themselves do not show. */
public final class Hints {
    /** How messages refer to the weights that arrive with the edges. */
    public String weights = "the weights";

    /** A column of varying numbers that could be the weight but was not read as one, or empty. */
    public String unreadColumn = "";

    /** Why the values could be distances, or empty. */
    public String likeDistances = "";

    /** Whether the file is plainly directed unless every edge comes both ways. */
    public boolean directed;

    /** Whether several layers went into one network, so that a pair may repeat without being any stronger. */
    boolean layersMerged;
}
