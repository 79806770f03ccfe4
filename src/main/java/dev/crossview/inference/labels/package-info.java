/**
 * Statistics of hard labels, which need no solver: {@link dev.crossview.inference.labels.GStatistic} and
 * {@link dev.crossview.inference.labels.BlockEntropy}.
 */
@NullMarked
package dev.crossview.inference.labels;

import org.jspecify.annotations.NullMarked;
