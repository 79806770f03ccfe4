package dev.crossview.inference.labels;

import dev.crossview.fit.Fit;
import dev.crossview.inference.Method;
import dev.crossview.inference.Statistic;
import dev.crossview.numeric.Sums;
import dev.crossview.view.Network;
import java.util.Arrays;

/**
 * The BESTest's statistic (Peel, Larremore and Clauset 2017): the entropy, in nats, of the Bernoulli block model that
 * is fitted to a network when its blocks are the other view's most probable labels.
 */
public final class BlockEntropy implements Statistic {
    private final Network network;
    private final int[] labels;
    private final int k;
    private final long[] sizes;

    public BlockEntropy(Network network, Fit other) {
        this.network = network;
        labels = other.labels();
        k = other.k();
        sizes = Arrays.stream(Sums.counts(labels, k)).asLongStream().toArray();
    }

    @Override
    public double seconds(boolean inFull) {
        return 5e-9 * (labels.length + network.edgeCount()) + 1e-6;
    }

    @Override
    public Evaluator evaluator() {
        int[] permuted = new int[labels.length];
        int[] edgeEnds = new int[k * k];
        int[] offsets = network.offsets();
        int[] neighbours = network.neighbours();
        return new ClosedForm(Method.BESTEST, order -> {
            for (int node = 0; node < permuted.length; node++) {
                permuted[node] = labels[order[1][node]];
            }
            Arrays.fill(edgeEnds, 0);
            for (int node = 0; node < permuted.length; node++) {
                for (int edge = offsets[node]; edge < offsets[node + 1]; edge++) {
                    edgeEnds[permuted[node] * k + permuted[neighbours[edge]]]++;
                }
            }
            return entropy(edgeEnds);
        });
    }

    private double entropy(int[] edgeEnds) {
        double entropy = 0;
        for (int first = 0; first < k; first++) {
            entropy += bernoulli(edgeEnds[first * k + first] / 2, sizes[first] * (sizes[first] - 1) / 2);
            for (int second = first + 1; second < k; second++) {
                entropy += bernoulli(edgeEnds[first * k + second], sizes[first] * sizes[second]);
            }
        }
        return entropy;
    }

    private static double bernoulli(long edges, long pairs) {
        if (edges == 0 || edges == pairs) {
            return 0;
        }
        double density = (double) edges / (double) pairs;
        return -edges * Math.log(density) - (pairs - edges) * Math.log1p(-density);
    }
}
