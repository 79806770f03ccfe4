/**
 * The Java API, which starts at {@link dev.crossview.analysis.Crossview}, and the stages of an analysis that it shares
 * with the services.
 *
 * <ol>
 *   <li>{@code Plan} lists the fits and the tests. {@code MethodDefinition} says what each method needs.
 *   <li>{@code Alignment} matches the views by id, and makes any one fit with its {@code FitAlgorithm}.
 *   <li>{@code PreparedGroup} computes the observed statistics, and any range of permutations.
 *   <li>{@code Tally} counts those in order, and {@code ResultAssembler} makes the {@code Result}.
 * </ol>
 */
@NullMarked
package dev.crossview.analysis;

import org.jspecify.annotations.NullMarked;
