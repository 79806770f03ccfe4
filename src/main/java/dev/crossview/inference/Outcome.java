package dev.crossview.inference;

import dev.crossview.view.Internal;

/**
 * What a batch of permutations found for one test.
 *
 * @param test its position among the observations
 * @param exceeding the numbers of the permutations that were at least as extreme as the data, ascending
 * @param statistics those of the permutations solved in full, which are the first of the batch
 * @param effectSizes those of the permutations in the null sample; empty for methods without scores
 * @param cellMaxima each permutation's largest score of a cell or scale; empty for methods without scores
 */
@Internal
public record Outcome(int test, int[] exceeding, double[] statistics, double[] effectSizes, double[] cellMaxima) {}
