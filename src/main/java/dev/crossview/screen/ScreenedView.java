package dev.crossview.screen;

import dev.crossview.view.ViewKind;
import dev.crossview.view.Warning;
import org.jspecify.annotations.Nullable;

/**
 * One view of a screen, on all its own nodes.
 *
 * @param name as it was given
 * @param kind what the view holds
 * @param nodes how many it has
 * @param edges of a network
 * @param k the number of communities; null if it has no fit
 * @param fitReused whether the fit came from the store
 * @param failure why it has no fit, if so
 */
public record ScreenedView(
        String name,
        ViewKind kind,
        int nodes,
        @Nullable Integer edges,
        @Nullable Integer k,
        boolean fitReused,
        @Nullable Warning failure) {}
