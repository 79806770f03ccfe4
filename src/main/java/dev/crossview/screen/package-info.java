/**
 * Screens: every pair of many views, each on the nodes that the two share, with the false discovery rate controlled.
 * The Java API starts at {@link dev.crossview.screen.Screen}; the services run the same stages.
 *
 * <ol>
 *   <li>{@code ScreenPlan} checks the options and lists the pairs. Each view is fitted once, on its own nodes.
 *   <li>{@code Screening} holds the {@code Evidence} on each pair. From it, {@code StoppingRule} says which pairs must
 *       run on and how far, and {@code Round} cuts that work into blocks of {@code Piece}s.
 *   <li>{@code PairTests} computes any piece. That and the step before repeat until every pair is decided.
 *   <li>{@code ScreenAssembler} makes the {@code ScreenResult}, with the groups that {@code Clustering} finds.
 * </ol>
 */
@NullMarked
package dev.crossview.screen;

import org.jspecify.annotations.NullMarked;
