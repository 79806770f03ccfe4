/**
 * How strongly two views agree: the correlation, over pairs of nodes, between being in one community in each.
 * {@code docs/agreement.md} gives the method.
 *
 * <p>Q(x, y) is the mean score of view y's held-out edges under view x's communities. A {@code Togetherness} is one view
 * as the estimate sees it, {@code Centred} scores edges, {@code HeldOutScores} adds them up over all folds, and
 * {@code Correlation} turns the four Q into an estimate. {@code Cohesion} tests a single label or community.
 */
@Internal
@NullMarked
package dev.crossview.inference.agreement;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
