package dev.crossview.analysis;

import dev.crossview.inference.agreement.Interval;
import dev.crossview.view.Internal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A figure with its 95% interval, or the reason why there is none.
 *
 * @param value null if there is no estimate, as are the bounds
 * @param lower the interval's lower bound
 * @param upper its upper bound
 * @param reason why there is no estimate; otherwise null
 */
public record Estimate(
        @Nullable Double value,
        @Nullable Double lower,
        @Nullable Double upper,
        @Nullable String reason) {
    @Internal
    public static Estimate of(Interval interval) {
        return new Estimate(interval.value(), interval.lower(), interval.upper(), null);
    }

    @Internal
    public static Estimate none(String reason) {
        return new Estimate(null, null, null, reason);
    }

    /** Whether there is an estimate, and its whole interval is above 0. */
    public boolean isAboveZero() {
        return lower != null && lower > 0;
    }

    @Internal
    public Optional<Interval> interval() {
        return value == null || lower == null || upper == null
                ? Optional.empty()
                : Optional.of(new Interval(value, lower, upper));
    }
}
