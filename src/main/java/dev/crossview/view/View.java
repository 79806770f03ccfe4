package dev.crossview.view;

/** One immutable description of a set of nodes. Its rows are in the order of {@link #nodes()}. */
public sealed interface View permits Network, FeatureTable, MembershipTable {
    /** What this view holds. */
    ViewKind kind();

    /** The ids of its nodes, sorted. */
    NodeIds nodes();

    /** The view induced on some of its own nodes. */
    @Internal
    View restrictTo(NodeIds subset);

    /** Feeds in the whole content. */
    @Internal
    void addTo(ContentHash hash);

    /** Feeds in only what a fit can depend on, which a change of the weights' units leaves as it was. */
    @Internal
    default void addFitInputTo(ContentHash hash) {
        addTo(hash);
    }
}
