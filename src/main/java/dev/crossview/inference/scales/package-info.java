/**
 * The adaptive test's statistic. Start at {@link dev.crossview.inference.scales.AdaptiveStatistic}, a soft maximum of
 * the scores of several scales. A {@code ScalePair} measures one scale, with {@code PartitionPair}s and perhaps a
 * {@code PosteriorPair}. {@code SharedCounts} are a pair's table, and a
 * {@code Standardiser} turns its measures into a score.
 *
 * <p>N is the number of nodes that two communities share, and a and b are their sizes.
 */
@Internal
@NullMarked
package dev.crossview.inference.scales;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
