package dev.crossview.io.edges;

import dev.crossview.io.cell.Numbers;
import dev.crossview.io.reading.ReadFlags;
import dev.crossview.io.reading.Reading;
import dev.crossview.option.Option;
import dev.crossview.view.EdgeType;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the options say about weights.
 *
 * @param min the threshold from below; this and the other two are NaN unless given
 */
public record WeightRule(boolean weighted, boolean distances, double min, double max, double minAbsolute) {
    public static WeightRule of(Reading reading) {
        ToDoubleFunction<Option<String>> number =
                option -> reading.option(option).map(Numbers.POINT::parse).orElse(Double.NaN);
        return new WeightRule(
                reading.has(ReadFlags.WEIGHTED),
                reading.has(ReadFlags.DISTANCES),
                number.applyAsDouble(ReadFlags.MIN_WEIGHT),
                number.applyAsDouble(ReadFlags.MAX_WEIGHT),
                number.applyAsDouble(ReadFlags.MIN_ABS_WEIGHT));
    }

    public EdgeType.Weighting weighting() {
        if (!weighted) {
            return EdgeType.Weighting.NONE;
        }
        return distances ? EdgeType.Weighting.DISTANCES : EdgeType.Weighting.WEIGHTS;
    }

    public boolean hasThreshold() {
        return !Double.isNaN(min) || !Double.isNaN(max) || !Double.isNaN(minAbsolute);
    }

    /** Whether more matters about a weight than whether it is 0. */
    public boolean needsValues() {
        return weighted || hasThreshold();
    }

    /** An edge that has no weight passes no threshold. */
    boolean passes(double weight) {
        return (Double.isNaN(min) || weight >= min)
                && (Double.isNaN(max) || weight <= max)
                && (Double.isNaN(minAbsolute) || Math.abs(weight) >= minAbsolute);
    }

    /** The flags of the thresholds that were given. */
    String thresholds() {
        return Stream.of(
                        Double.isNaN(min) ? "" : "--min-weight",
                        Double.isNaN(max) ? "" : "--max-weight",
                        Double.isNaN(minAbsolute) ? "" : "--min-abs-weight")
                .filter(flag -> !flag.isEmpty())
                .collect(Collectors.joining(" and "));
    }
}
