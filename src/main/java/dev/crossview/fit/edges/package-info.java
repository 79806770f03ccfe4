/**
 * What weights and direction say about communities. Start at {@link dev.crossview.fit.edges.EdgeSignal}.
 *
 * <ul>
 *   <li>A {@code Contrast} gives each joined pair one number. {@code EdgeScores} computes them from the ranks.
 *   <li>{@code ContrastMatrix} and {@code Outliers} find the eigenvectors of each that stand clear of noise, and
 *       {@code Embedding} pools them into K and starting labels.
 *   <li>{@code EdgeClasses} sorts the edges by the contrasts that matter, and {@code ClassShares} models how often each
 *       class joins each two communities.
 *   <li>{@code NodeDegrees} is what the degree null holds fixed.
 * </ul>
 *
 * <p>An end is a joined pair seen from one of its nodes: a place in {@link dev.crossview.view.Network#neighbours}.
 */
@Internal
@NullMarked
package dev.crossview.fit.edges;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
