package dev.crossview.view;

import java.util.BitSet;
import java.util.stream.IntStream;

/** Networks made of another's edges, each in linear time. Weights and direction go along. */
final class Subnetworks {
    private Subnetworks() {}

    static Network induced(Network network, NodeIds subset) {
        int[] rows = network.nodes().rowsOf(subset);
        if (rows.length == network.nodes().size()) {
            return network;
        }
        int[] newRow = Rows.inverse(rows, network.nodes().size());
        int[] offsets = network.offsets();
        int[] neighbours = network.neighbours();
        NetworkRows kept = new NetworkRows(subset, network.edgeType(), neighbours.length);
        for (int row : rows) {
            for (int end = offsets[row]; end < offsets[row + 1]; end++) {
                if (newRow[neighbours[end]] >= 0) {
                    kept.add(newRow[neighbours[end]], network.weightAt(end));
                }
            }
            kept.endRow(network.isDeclared(row));
        }
        return kept.network();
    }

    static Network withoutBareNodes(Network network) {
        NodeIds nodes = network.nodes();
        return induced(
                network,
                nodes.select(IntStream.range(0, nodes.size())
                        .filter(row -> network.degree(row) > 0 || network.isDeclared(row))
                        .toArray()));
    }

    static Network filtered(Network network, Network.PairFilter filter) {
        int[] neighbours = network.neighbours();
        NetworkRows kept = new NetworkRows(network.nodes(), network.edgeType(), neighbours.length);
        for (int row = 0; row < network.nodes().size(); row++) {
            for (int end = network.offsets()[row]; end < network.offsets()[row + 1]; end++) {
                if (filter.keeps(Math.min(row, neighbours[end]), Math.max(row, neighbours[end]))) {
                    kept.add(neighbours[end], network.weightAt(end));
                }
            }
            kept.endRow(network.isDeclared(row));
        }
        return kept.network();
    }

    /** Each node, in its new order, enters itself in its neighbours' rows, which therefore ascend with no sorting. */
    static Network reordered(Network network, int[] order) {
        int[] newRow = Rows.inverse(order, order.length);
        int[] offsets = new int[order.length + 1];
        BitSet declared = new BitSet();
        for (int row = 0; row < order.length; row++) {
            offsets[row + 1] = offsets[row] + network.degree(order[row]);
            declared.set(row, network.isDeclared(order[row]));
        }
        int[] next = offsets.clone();
        int[] neighbours = new int[network.neighbours().length];
        double[] weights = new double[network.weights().length];
        int[] opposites = network.edgeType().directed() ? network.opposites() : null;
        for (int row = 0; row < order.length; row++) {
            for (int end = network.offsets()[order[row]]; end < network.offsets()[order[row] + 1]; end++) {
                int place = next[newRow[network.neighbours()[end]]]++;
                neighbours[place] = row;
                if (weights.length > 0) {
                    weights[place] = network.weightAt(opposites == null ? end : opposites[end]);
                }
            }
        }
        return Network.ofRows(network.nodes(), offsets, neighbours, declared, network.edgeType(), weights);
    }
}
