package dev.crossview.view;

/** What a view holds. */
public enum ViewKind {
    /** Edges between nodes. */
    NETWORK,
    /** A row of numbers for each node. */
    FEATURES,
    /** A label, or a probability of each community, for each node. */
    MEMBERSHIPS
}
