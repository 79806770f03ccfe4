package dev.crossview.screen;

import dev.crossview.view.Internal;

/** The evidence of a run of one pair's permutations that started at {@code from}. */
@Internal
public record Finding(Pair pair, int from, Evidence evidence) {}
