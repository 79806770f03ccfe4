package dev.crossview.fit.partition;

import dev.crossview.numeric.RowGroups;
import dev.crossview.numeric.Sums;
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

    /** Row i of the result is row {@code order[i]}. Neighbours ascend, so the old order settles no ties. */
    WeightedGraph reordered(int[] order) {
        int[] starts = new int[order.length + 1];
        int[] next = new int[order.length];
        for (int row = 0; row < order.length; row++) {
            next[order[row]] = starts[row];
            starts[row + 1] = starts[row] + offsets[order[row] + 1] - offsets[order[row]];
        }
        int[] targets = new int[neighbours.length];
        float[] values = new float[targets.length];
        for (int row = 0; row < order.length; row++) {
            for (int end = offsets[order[row]]; end < offsets[order[row] + 1]; end++) {
                targets[next[neighbours[end]]] = row;
                values[next[neighbours[end]]++] = weights[end];
            }
        }
        return of(starts, targets, values);
    }

    /** The filter must not depend on the order of a pair. */
    WeightedGraph without(Network.PairFilter dropped) {
        int[] starts = new int[offsets.length];
        int[] targets = new int[neighbours.length];
        float[] values = new float[targets.length];
        int count = 0;
        for (int node = 0; node < size(); node++) {
            for (int end = offsets[node]; end < offsets[node + 1]; end++) {
                targets[count] = neighbours[end];
                values[count] = weights[end];
                count += dropped.keeps(node, neighbours[end]) ? 0 : 1;
            }
            starts[node + 1] = count;
        }
        return of(starts, targets, values);
    }

    double modularity(int[] labels) {
        double[] volumes = new double[size()];
        double inside = 0;
        for (int node = 0; node < size(); node++) {
            for (int end = offsets[node]; end < offsets[node + 1]; end++) {
                volumes[labels[node]] += weights[end];
                inside += labels[neighbours[end]] == labels[node] ? weights[end] : 0;
            }
        }
        double total = Arrays.stream(volumes).sum();
        return inside / total - Sums.dot(volumes, volumes) / (total * total);
    }
}
