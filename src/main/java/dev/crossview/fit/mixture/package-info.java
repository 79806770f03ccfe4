/**
 * Gaussian mixtures of a feature table. Start at {@link dev.crossview.fit.mixture.FeatureFitter}, which scales the
 * columns and has {@code MixtureSearch} pick the model and K by BIC. Each candidate is a {@code GaussianMixture}, whose
 * covariances are Σₖ = λₖDₖAₖDₖᵀ: volume, orientation and shape.
 */
@Internal
@NullMarked
package dev.crossview.fit.mixture;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
