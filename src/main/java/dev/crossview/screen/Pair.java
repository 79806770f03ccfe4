package dev.crossview.screen;

import dev.crossview.view.Internal;

/** Two views, by their positions in a screen. */
@Internal
public record Pair(int first, int second) {
    Pair reversed() {
        return new Pair(/* first= */ second, /* second= */ first);
    }
}
