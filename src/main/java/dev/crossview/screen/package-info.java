/**
 * Screens: every pair of many views, each on the nodes that the two share, with the false discovery rate controlled.
 * The Java API starts at {@link dev.crossview.screen.Screen}.
 *
 * <p>{@code Screening} is the study. It holds the {@code Evidence} on each pair, from which {@code StoppingRule} says
 * which pairs must run on and how far. {@code Rounds} cuts that work into blocks of {@code Piece}s, and
 * {@code PairTests} computes them. {@code ScreenAssembler} makes the result, with the groups that {@code Clustering} finds.
 */
@NullMarked
package dev.crossview.screen;

import org.jspecify.annotations.NullMarked;
