package dev.crossview.view;

/**
 * What the edges of a network carry.
 *
 * @param weighting what an edge's number means, if it has one
 * @param directed whether an edge from a to b differs from one from b to a
 */
public record EdgeType(Weighting weighting, boolean directed) {
    /** Neither weights nor direction, as in the paper. */
    public static final EdgeType PLAIN = new EdgeType(Weighting.NONE, false);

    /** What an edge's number means. */
    public enum Weighting {
        /** An edge is there or not. */
        NONE,
        /** Larger is closer, a negative weight is a tie of the opposite sort, and 0 is no edge. Repeats add up. */
        WEIGHTS,
        /** Smaller is closer, 0 is the closest, and none is negative. Of repeats the shortest counts. */
        DISTANCES
    }

    /** Whether edges have weights or distances. */
    public boolean weighted() {
        return weighting != Weighting.NONE;
    }

    /** Whether edges have neither weights nor direction. */
    public boolean plain() {
        return !weighted() && !directed;
    }

    /** A phrase such as "weighted, directed". */
    @Internal
    public String describe() {
        String weights = switch (weighting) {
            case NONE -> "unweighted";
            case WEIGHTS -> "weighted";
            case DISTANCES -> "distance-weighted";
        };
        return weights + (directed ? ", directed" : ", undirected");
    }
}
