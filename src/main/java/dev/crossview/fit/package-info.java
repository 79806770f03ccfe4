/**
 * What a fit is, and its options. An algorithm of a sub-package gives an {@link dev.crossview.fit.Estimate};
 * {@link dev.crossview.fit.Posterior} carries it to the tested nodes; the outcome is a {@link dev.crossview.fit.Fit}.
 */
@NullMarked
package dev.crossview.fit;

import org.jspecify.annotations.NullMarked;
