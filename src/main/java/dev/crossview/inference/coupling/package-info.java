/**
 * The solver behind {@link dev.crossview.inference.coupling.PseudoLikelihoodRatio}. Start there, and go on to
 * {@code CouplingSolver}, which narrows a {@code Bracket} on the maximum until it can answer.
 *
 * <table>
 *   <caption>Symbols, for two views</caption>
 *   <tr><td>π̂<td>a view's fitted shares of the communities<td>{@code Marginals}
 *   <tr><td>U, V<td>each node's posterior divided by π̂, in the first and the second view<td>{@code Ratios}
 *   <tr><td>Π<td>a joint table of the communities that has both π̂ as its marginals<td>{@code Iterate}
 *   <tr><td>C<td>Π divided by the product of the marginals: all ones under independence<td>{@code Coupling}
 *   <tr><td>f<td>Σᵢ log(Uᵢᵀ Π Vᵢ), which is concave; its maximum is the statistic<td>{@code JointLikelihood}
 *   <tr><td>α, β<td>the multipliers of the marginals, which prove an upper bound on f<td>{@code Cover}
 * </table>
 */
@Internal
@NullMarked
package dev.crossview.inference.coupling;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
