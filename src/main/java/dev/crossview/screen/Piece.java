package dev.crossview.screen;

import dev.crossview.view.Internal;

/**
 * A run of one pair's permutations, {@code from} inclusive and {@code to} exclusive.
 *
 * @param exceedances the run ends early once it has found so many
 */
@Internal
public record Piece(Pair pair, int from, int to, int exceedances) {}
