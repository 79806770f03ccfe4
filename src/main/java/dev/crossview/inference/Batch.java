package dev.crossview.inference;

import dev.crossview.view.Internal;
import java.util.List;

/** The outcomes of permutations {@code from} (inclusive, counted from 0) to {@code to} (exclusive). */
@Internal
public record Batch(int from, int to, List<Outcome> outcomes) {}
