/**
 * Permutation tests of fitted views. Start at {@link dev.crossview.inference.PermutationTest}: it shuffles nodes within
 * {@link dev.crossview.inference.Strata} and evaluates a {@link dev.crossview.inference.Statistic} from a sub-package.
 * The data give an {@link dev.crossview.inference.Observation}, a range of permutations gives an
 * {@link dev.crossview.inference.Outcome}, and {@link dev.crossview.inference.Exceedances} adds those up to a p-value.
 */
@NullMarked
package dev.crossview.inference;

import org.jspecify.annotations.NullMarked;
