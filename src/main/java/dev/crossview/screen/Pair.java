package dev.crossview.screen;

import dev.crossview.view.Internal;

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

    Pair reversed() {
        return new Pair(/* first= */ second, /* second= */ first);
    }
}
