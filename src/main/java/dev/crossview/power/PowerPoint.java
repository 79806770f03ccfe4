package dev.crossview.power;

import dev.crossview.inference.Method;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * What a {@link PowerStudy} found at one Δ.
 *
 * @param replicates the data sets that were drawn
 * @param analysed those that gave p-values; the rest are counted in {@code failures}
 * @param rejectionRate each method's share of p-values at or below {@link PowerStudy#LEVEL}
 * @param meanK for each view, the mean number of communities that were fitted
 * @param warnings for each code, the replicates in which a fit gave that warning
 * @param failures for each code, the replicates that were refused with that error
 */
public record PowerPoint(
        double delta,
        int replicates,
        int analysed,
        Map<Method, Double> rejectionRate,
        List<Double> meanK,
        Map<String, Integer> warnings,
        Map<String, Integer> failures) {

    /** The binomial standard error of each rate. */
    public Map<Method, Double> standardError() {
        Map<Method, Double> errors = new EnumMap<>(Method.class);
        rejectionRate.forEach((method, rate) -> errors.put(method, Math.sqrt(rate * (1 - rate) / analysed)));
        return errors;
    }
}
