/**
 * Block models of a network. Start at {@link dev.crossview.fit.network.NetworkFitter}, which takes K from
 * {@code CommunityCount} and then runs one of two fits.
 *
 * <ul>
 *   <li>{@code PaperFit}: {@code SpectralStart}, then {@code PseudoLikelihoodEm}.
 *   <li>{@code RefinedFit}: a spectral start of its own, then {@code BeliefPropagation}.
 * </ul>
 *
 * <p>Where {@link dev.crossview.fit.edges.EdgeSignal} finds communities in weights or direction, it gives K and the start,
 * and {@code ClassEm} is the paper's EM.
 *
 * <p>A is the adjacency matrix, D holds the degrees, π the communities' shares, b̂ each node's neighbours by starting
 * label, and η a community's mean row of b̂, as shares.
 */
@Internal
@NullMarked
package dev.crossview.fit.network;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
