package dev.crossview.view;

import java.util.Arrays;

/**
 * Reduces weights to their signs and coarse ranks, which is all that the statistics see of them. So a change of units
 * changes nothing, and no weight is so large that it drowns the others.
 */
final class WeightRanks {
    private WeightRanks() {}

    /** See {@link Network#ranks}. */
    static byte[] of(Network network) {
        double[] weights = network.weights();
        boolean distances = network.edgeType().weighting() == EdgeType.Weighting.DISTANCES;
        double[] sizes = sizes(network, distances);
        Arrays.sort(sizes);
        // The least size of each rank. Ties share the rank of their middle, so some ranks may go unused.
        double[] least = new double[Network.MAX_RANK];
        byte[] rankFrom = new byte[Network.MAX_RANK];
        int used = 0;
        for (int from = 0, to = 1; from < sizes.length; from = to++) {
            while (to < sizes.length && Repeats.tied(sizes[to - 1], sizes[to])) {
                to++;
            }
            byte rank = (byte) (1 + ((long) from + to) * Network.MAX_RANK / (2L * sizes.length));
            if (used == 0 || rank != rankFrom[used - 1]) {
                least[used] = sizes[from];
                rankFrom[used++] = rank;
            }
        }
        byte[] ranks = new byte[weights.length];
        for (int end = 0; end < ranks.length; end++) {
            if (!Double.isNaN(weights[end])) {
                int found = Arrays.binarySearch(least, 0, used, size(weights[end], distances));
                byte rank = rankFrom[found < 0 ? -found - 2 : found];
                ranks[end] = weights[end] < 0 ? (byte) -rank : rank;
            }
        }
        return ranks;
    }

    /** One size for each edge. */
    private static double[] sizes(Network network, boolean distances) {
        double[] weights = network.weights();
        double[] sizes = new double[network.edgeCount() + network.mutualPairs()];
        int count = 0;
        for (int node = 0; node < network.nodes().size(); node++) {
            for (int end = network.offsets()[node]; end < network.offsets()[node + 1]; end++) {
                if (network.edgeType().directed() ? !Double.isNaN(weights[end]) : node < network.neighbours()[end]) {
                    sizes[count++] = size(weights[end], distances);
                }
            }
        }
        return sizes;
    }

    private static double size(double weight, boolean distances) {
        return distances ? -Math.abs(weight) : Math.abs(weight);
    }
}
