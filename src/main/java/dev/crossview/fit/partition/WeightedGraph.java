package dev.crossview.fit.partition;

import dev.crossview.numeric.RowGroups;
import dev.crossview.view.Network;
import java.util.Arrays;

/**
 * An undirected graph in compressed sparse rows, with each edge stored from both ends and no loops.
 *
 * @param weights of each edge end; positive
 * @param strengths k, which in a graph of merged nodes includes the edges inside them
 */
public record WeightedGraph(int[] offsets, int[] neighbours, float[] weights, double[] strengths) {
    public static WeightedGraph of(int[] offsets, int[] neighbours, float[] weights) {
        double[] strengths = new double[offsets.length - 1];
        for (int node = 0; node < strengths.length; node++) {
            for (int end = offsets[node]; end < offsets[node + 1]; end++) {
                strengths[node] += weights[end];
            }
        }
        return new WeightedGraph(offsets, neighbours, weights, strengths);
    }

    public static WeightedGraph of(Network network) {
        return unweighted(network.offsets(), network.neighbours());
    }

    static WeightedGraph unweighted(int[] offsets, int[] neighbours) {
        float[] weights = new float[neighbours.length];
        Arrays.fill(weights, 1);
        return of(offsets, neighbours, weights);
    }

    int size() {
        return strengths.length;
    }

    /** The graph that has one node for each group. */
    WeightedGraph merged(int[] groupOf, int groups, NeighbourWeights sums) {
        RowGroups members = RowGroups.byKey(groupOf, groups);
        int[] starts = new int[groups + 1];
        int[] targets = new int[(int) Math.min(offsets[size()], (long) groups * groups)];
        float[] totals = new float[targets.length];
        double[] volumes = new double[groups];
        int count = 0;
        for (int group = 0; group < groups; group++) {
            for (int member = members.starts()[group]; member < members.starts()[group + 1]; member++) {
                volumes[group] += strengths[members.rows()[member]];
                sums.add(this, members.rows()[member], groupOf);
            }
            for (int index = 0; index < sums.count(); index++) {
                int other = sums.group(index);
                if (other != group) {
                    targets[count] = other;
                    totals[count++] = (float) sums.weightTo(other);
                }
            }
            sums.clear();
            starts[group + 1] = count;
        }
        return new WeightedGraph(starts, targets, totals, volumes);
    }
}
