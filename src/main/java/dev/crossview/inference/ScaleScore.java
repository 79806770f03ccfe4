package dev.crossview.inference;

import dev.crossview.view.Internal;
import java.util.List;

/**
 * The evidence of the data at one scale of the adaptive test.
 *
 * @param communitySizes for each view, the size of the community that its median node is in
 * @param score in standard deviations above its mean under permutation
 * @param effectSize the adjusted mutual information of the scale's partitions
 */
@Internal
public record ScaleScore(String name, List<Integer> communitySizes, double score, double effectSize) {}
