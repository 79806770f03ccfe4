/**
 * Hard partitions of a view at several scales, for the adaptive test. Start at
 * {@link dev.crossview.fit.partition.Partitioner}: it turns a view into a {@code WeightedGraph}, a feature table by way
 * of {@code NearestNeighbours}, and runs {@code Leiden} on that several times at each resolution.
 *
 * <p>γ is the resolution, k a node's strength, K the total strength of a community, and 2m that of the graph.
 */
@Internal
@NullMarked
package dev.crossview.fit.partition;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
