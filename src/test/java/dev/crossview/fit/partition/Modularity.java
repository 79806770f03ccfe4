package dev.crossview.fit.partition;

import dev.crossview.numeric.Sums;
import dev.crossview.view.Network;

/** Newman and Girvan's modularity at a resolution, straight from its definition. */
public final class Modularity {
    private Modularity() {}

    public static double of(Network network, int[] labels, double resolution) {
        double ends = network.neighbours().length;
        double[] volumes = new double[labels.length];
        double inside = 0;
        for (int node = 0; node < labels.length; node++) {
            volumes[labels[node]] += network.degree(node) / ends;
            for (int end = network.offsets()[node]; end < network.offsets()[node + 1]; end++) {
                inside += labels[network.neighbours()[end]] == labels[node] ? 1 : 0;
            }
        }
        return inside / ends - resolution * Sums.dot(volumes, volumes);
    }
}
