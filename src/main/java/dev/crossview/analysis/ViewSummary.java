package dev.crossview.analysis;

import dev.crossview.view.Cleaning;
import dev.crossview.view.EdgeType;
import dev.crossview.view.ViewKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One view of a result, on the shared nodes.
 *
 * @param name as it was given
 * @param kind what the view holds
 * @param edges the joined pairs of a network
 * @param columns of a feature table
 * @param droppedNodes nodes of this view that some other view lacks
 * @param cleaning what was dropped or merged while reading
 * @param k the number of communities
 * @param kCapped whether a larger K might have been chosen but for the cap
 * @param communities their names: numbers from the largest down, or the columns or labels of a membership table
 * @param pi π̂, the share of nodes in each community
 * @param members up to ten ids from each community: the best connected in a network, otherwise the most certain
 * @param logLikelihood null for ready-made memberships
 * @param model the covariance model of a feature view, or what a network's fit used of its weights and direction
 * @param fitReused whether the fit came from the store
 * @param edgeType null but for a network with weights or direction
 */
public record ViewSummary(
        String name,
        ViewKind kind,
        @Nullable Integer edges,
        @Nullable Integer columns,
        int droppedNodes,
        Cleaning cleaning,
        int k,
        boolean kCapped,
        List<String> communities,
        List<Double> pi,
        List<List<String>> members,
        @Nullable Double logLikelihood,
        @Nullable String model,
        boolean fitReused,
        @Nullable EdgeType edgeType) {}
