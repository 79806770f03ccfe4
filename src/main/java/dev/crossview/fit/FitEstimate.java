package dev.crossview.fit;

import dev.crossview.view.Internal;
import dev.crossview.view.Warning;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a fitting algorithm found, before {@link Posterior} drops empty communities and orders the rest.
 *
 * @param posterior nodes × k, row-major; each row sums to 1
 * @param kCapped whether a larger K might have been chosen but for the cap
 * @param model the covariance model of a Gaussian mixture, or the factors of a network's classes of edges
 */
@Internal
public record FitEstimate(
        int k,
        double[] posterior,
        double logLikelihood,
        boolean kCapped,
        @Nullable String model,
        List<Warning> warnings) {}
