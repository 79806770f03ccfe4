package dev.crossview.fit.edges;

import dev.crossview.view.Network;
import java.util.Arrays;

/** One community for each node, under the degree-corrected block model with classes of edges. */
final class Labelling {
    private static final int SWEEPS = 3;

    private final Network network;
    private final EdgeClasses classes;
    private final int[] labels;
    private final int k;

    /** The ends of each class, and the logarithm of their affinity, laid out as in {@link ClassShares}. */
    private final double[] counts;

    private final double[] logAffinities;
    private final double[] sizes;

    /** Takes ownership of the labels. */
    Labelling(Network network, EdgeClasses classes, int[] labels, int k) {
        this.network = network;
        this.classes = classes;
        this.labels = labels;
        this.k = k;
        counts = new double[Math.multiplyExact(classes.count(), k * k)];
        logAffinities = new double[counts.length];
        sizes = new double[k];
        estimate();
    }

    /** Moves each node in turn to its likeliest community, a few times over, but never so that one empties. */
    Labelling improved() {
        double[] scores = new double[k];
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            int[] before = labels.clone();
            double[] logSizes = Arrays.stream(sizes).map(Math::log).toArray();
            for (int node = 0; node < labels.length; node++) {
                System.arraycopy(logSizes, 0, scores, 0, k);
                for (int end = network.offsets()[node]; end < network.offsets()[node + 1]; end++) {
                    int row = row(end);
                    for (int community = 0; community < k; community++) {
                        scores[community] += logAffinities[row + community];
                    }
                }
                for (int community = 0; community < k; community++) {
                    labels[node] = scores[community] > scores[labels[node]] ? community : labels[node];
                }
            }
            estimate();
            if (Arrays.stream(sizes).anyMatch(size -> size == 0)) {
                System.arraycopy(before, 0, labels, 0, labels.length);
                estimate();
                break;
            }
        }
        return this;
    }

    int[] labels() {
        return labels;
    }

    /** The integrated classification likelihood (Biernacki, Celeux and Govaert 2000), but for a constant. */
    double score() {
        double score = 0;
        for (int cell = 0; cell < counts.length; cell++) {
            score += counts[cell] * logAffinities[cell] / 2;
        }
        for (double size : sizes) {
            score += size == 0 ? 0 : size * Math.log(size / labels.length);
        }
        // Each two communities have an affinity, and about one free share for each factor.
        double parameters = k * (k + 1) / 2.0 * (1 + classes.factors().size());
        return score - parameters / 2 * Math.log(network.edgeCount());
    }

    private int row(int end) {
        return (classes.at(end) * k + labels[network.neighbours()[end]]) * k;
    }

    private void estimate() {
        Arrays.fill(counts, 0);
        Arrays.fill(sizes, 0);
        for (int node = 0; node < labels.length; node++) {
            sizes[labels[node]]++;
            for (int end = network.offsets()[node]; end < network.offsets()[node + 1]; end++) {
                counts[row(end) + labels[node]]++;
            }
        }
        double[] between = ClassShares.total(counts, k * k);
        double[] volumes = ClassShares.total(between, k);
        double[] ratios = ClassShares.ratios(classes, counts, k, k, true);
        Arrays.setAll(logAffinities, i -> {
            double expected = volumes[i / k % k] * volumes[i % k] / network.neighbours().length;
            return Math.log(ratios[i] * (between[i % between.length] + 1) / (expected + 1));
        });
    }
}
