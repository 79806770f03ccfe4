package dev.crossview.power;

import dev.crossview.inference.Method;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link PowerStudy} found at one Δ.
 *
 * @param replicates the data sets that were drawn
 * @param analysed those that gave p-values; the rest are counted in {@code failures}
 * @param rejectionRate each method's share of p-values at or below {@link PowerStudy#LEVEL}
 * @param meanK for each view, the mean number of communities that were fitted
 * @param warnings for each code, the replicates in which the analysis gave that warning
 * @param failures for each code, the replicates that were refused with that error
 * @param secondSeed null unless the study has one
 */
public record PowerPoint(
        double delta,
        int replicates,
        int analysed,
        Map<Method, Double> rejectionRate,
        List<Double> meanK,
        Map<String, Integer> warnings,
        Map<String, Integer> failures,
        @Nullable SecondSeed secondSeed) {

    /**
     * The same data sets, analysed with another seed.
     *
     * @param differingVerdicts each method's share of data sets that one seed rejects and the other does not
     */
    public record SecondSeed(long seed, Map<Method, Double> rejectionRate, Map<Method, Double> differingVerdicts) {}

    /** The binomial standard error of each rate. */
    public Map<Method, Double> standardError() {
        Map<Method, Double> errors = new EnumMap<>(Method.class);
        rejectionRate.forEach((method, rate) -> errors.put(method, standardErrorOf(rate)));
        return errors;
    }

    double standardErrorOf(double rate) {
        return Math.sqrt(rate * (1 - rate) / analysed);
    }
}
