package dev.crossview.view;

/** What a view holds. */
public enum ViewKind {
    NETWORK,
    FEATURES,
    MEMBERSHIPS
}
