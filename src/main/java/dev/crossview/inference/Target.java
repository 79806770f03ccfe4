package dev.crossview.inference;

import dev.crossview.view.Internal;

/**
 * A test that still needs permutations.
 *
 * @param test its position among the observations
 * @param statistic its observed statistic
 */
@Internal
public record Target(int test, double statistic) {}
