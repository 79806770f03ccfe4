/**
 * Statistics of hard labels, which need no solver: {@link dev.crossview.inference.labels.GStatistic} and
 * {@link dev.crossview.inference.labels.BlockEntropy}.
 */
@Internal
@NullMarked
package dev.crossview.inference.labels;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
