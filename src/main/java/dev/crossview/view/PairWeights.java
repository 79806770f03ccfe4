package dev.crossview.view;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Merges rows that have weights or direction into one weight each way for each pair of nodes. */
final class PairWeights {
    private final EdgeType type;

    /** Where the pairs of each lower node start. */
    private final int[] starts;

    /** A row: twice its higher node, plus one if it points down, and then its index. A merged pair: its higher node. */
    private final long[] entries;

    private final double[] up;
    private final double[] down;
    private double[] terms = new double[16];
    private int pairs;
    private long repeated;
    private long reversed;

    /** The ends are the rows of nodes, two for each edge, and no edge is a loop. Without weights each counts 1. */
    PairWeights(EdgeType type, int nodes, int[] ends, int edges, double @Nullable [] weights) {
        this.type = type;
        starts = new int[nodes + 1];
        for (int edge = 0; edge < edges; edge++) {
            starts[Math.min(ends[2 * edge], ends[2 * edge + 1]) + 1]++;
        }
        NetworkRows.accumulate(starts);
        entries = new long[edges];
        int[] next = starts.clone();
        for (int edge = 0; edge < edges; edge++) {
            int from = ends[2 * edge];
            int to = ends[2 * edge + 1];
            entries[next[Math.min(from, to)]++] = (long) (from < to ? to << 1 : from << 1 | 1) << 32 | edge;
        }
        up = new double[edges];
        down = new double[edges];
        for (int node = 0; node < nodes; node++) {
            int from = starts[node];
            starts[node] = pairs;
            mergeRows(from, next[node], weights);
        }
        starts[nodes] = pairs;
        if (!type.directed()) {
            mergeDirections();
        }
    }

    private void mergeRows(int from, int to, double @Nullable [] weights) {
        Arrays.sort(entries, from, to);
        for (int i = from; i < to; ) {
            long higher = entries[i] >> 33;
            int count = 0;
            int upwards = 0;
            for (; i < to && entries[i] >> 33 == higher; i++) {
                if (count == terms.length) {
                    terms = Arrays.copyOf(terms, 2 * count);
                }
                terms[count++] = weights == null ? 1 : weights[(int) entries[i]];
                upwards += (entries[i] >> 32 & 1) == 0 ? 1 : 0;
            }
            int directions = upwards > 0 && upwards < count ? 2 : 1;
            repeated += count - directions;
            reversed += type.directed() ? 0 : directions - 1;
            up[pairs] = Repeats.merge(type, terms, 0, upwards);
            down[pairs] = Repeats.merge(type, terms, upwards, count);
            entries[pairs] = higher;
            pairs += joined(pairs) ? 1 : 0;
        }
    }

    /** A list that gives every pair both ways with one weight is a symmetric matrix, and says each thing twice. */
    private void mergeDirections() {
        boolean symmetric = true;
        for (int pair = 0; pair < pairs && symmetric; pair++) {
            symmetric = Repeats.tied(up[pair], down[pair]);
        }
        for (int pair = 0; pair < pairs; pair++) {
            up[pair] = symmetric ? up[pair] : Repeats.merge(type, up[pair], down[pair]);
            down[pair] = up[pair];
        }
    }

    private boolean joined(int pair) {
        return !Double.isNaN(up[pair]) || !Double.isNaN(down[pair]);
    }

    Cleaning cleaning(long selfLoops) {
        return new Cleaning(selfLoops, repeated, reversed, 0, 0, 0, 0);
    }

    Network network(NodeIds nodes, BitSet declared) {
        int[] offsets = new int[starts.length];
        for (int node = 0; node < nodes.size(); node++) {
            for (int pair = starts[node]; pair < starts[node + 1]; pair++) {
                if (joined(pair)) {
                    offsets[node + 1]++;
                    offsets[(int) entries[pair] + 1]++;
                }
            }
        }
        NetworkRows.accumulate(offsets);
        int[] next = offsets.clone();
        int[] neighbours = new int[offsets[nodes.size()]];
        double[] weights = new double[neighbours.length];
        for (int node = 0; node < nodes.size(); node++) {
            for (int pair = starts[node]; pair < starts[node + 1]; pair++) {
                if (joined(pair)) {
                    int higher = (int) entries[pair];
                    weights[next[node]] = up[pair];
                    neighbours[next[node]++] = higher;
                    weights[next[higher]] = down[pair];
                    neighbours[next[higher]++] = node;
                }
            }
        }
        return Subnetworks.withoutBareNodes(Network.ofRows(nodes, offsets, neighbours, declared, type, weights));
    }
}
