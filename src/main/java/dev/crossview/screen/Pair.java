package dev.crossview.screen;

import static java.util.Objects.requireNonNull;

import dev.crossview.analysis.study.FitOutcome;
import dev.crossview.view.Internal;
import java.util.List;

/** Two views, by their positions in a screen. */
@Internal
public record Pair(int first, int second) {
    /** Spreads the pairs of a thousand views, which a record's own hash would put in 32,000 buckets. */
    @Override
    public int hashCode() {
        return first * 4099 + second;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Pair that && first == that.first && second == that.second;
    }

    /** The two in the order of their fits' keys, in which they are tested. */
    List<Integer> inOrderOf(List<FitOutcome> fits) {
        return requireNonNull(fits.get(first).key()).compareTo(fits.get(second).key()) > 0
                ? List.of(second, first)
                : List.of(first, second);
    }
}
