package dev.crossview.view;

/** One immutable description of a set of nodes. Its rows are in the order of {@link #nodes()}. */
public sealed interface View permits Network, FeatureTable, MembershipTable {
    ViewKind kind();

    NodeIds nodes();

    /** The view induced on some of its own nodes. */
    View restrictTo(NodeIds subset);

    /** Feeds in everything that a fit can depend on. */
    void addTo(ContentHash hash);
}
