package dev.crossview.inference;

/**
 * A test that still needs permutations.
 *
 * @param test its position among the observations
 * @param statistic its observed statistic
 */
public record Target(int test, double statistic) {}
