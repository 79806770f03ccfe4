package dev.crossview.simulation;

import dev.crossview.numeric.RowGroups;
import dev.crossview.view.Network;
import dev.crossview.view.NetworkBuilder;
import dev.crossview.view.NodeIds;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * A degree-corrected block model that joins nodes i and j with probability min(1, δᵢδⱼθ).
 *
 * @param within θ inside each community
 * @param between θ between any two communities
 */
record BlockModel(double[] within, double between) {
    /** Scales θ so that its mean over pairs of nodes, in communities of these proportions, is as given. */
    BlockModel withMeanProbability(double wanted, double[] pi) {
        double mean = between;
        for (int community = 0; community < pi.length; community++) {
            mean += pi[community] * pi[community] * (within[community] - between);
        }
        double omega = wanted / mean;
        return new BlockModel(Arrays.stream(within).map(theta -> omega * theta).toArray(), omega * between);
    }

    Network draw(NodeIds nodes, int[] labels, double[] popularities, UniformRandomProvider random) {
        // The builder numbers nodes as they first appear, so its numbers are their rows.
        NetworkBuilder builder = Network.builder();
        nodes.asList().forEach(builder::addNode);
        int[] ranked = IntStream.range(0, labels.length)
                .boxed()
                .sorted(Comparator.comparingDouble(node -> -popularities[node]))
                .mapToInt(Integer::intValue)
                .toArray();
        drawPairs(ranked, popularities, between, random, (from, to) -> {
            if (labels[from] != labels[to]) {
                builder.addEdge(from, to);
            }
        });
        RowGroups ranks =
                RowGroups.byKey(Arrays.stream(ranked).map(node -> labels[node]).toArray(), within.length);
        for (int community = 0; community < within.length; community++) {
            int[] members = Arrays.stream(ranks.rows(), ranks.starts()[community], ranks.starts()[community + 1])
                    .map(rank -> ranked[rank])
                    .toArray();
            drawPairs(members, popularities, within[community], random, builder::addEdge);
        }
        return builder.build();
    }

    @FunctionalInterface
    private interface PairSink {
        void accept(int from, int to);
    }

    /**
     * Draws pairs of nodes, which come most popular first, without visiting those that are not drawn (Miller and
     * Hagberg 2011). Probabilities only fall along a row, so it jumps ahead at the last one seen and then thins.
     */
    private static void drawPairs(
            int[] nodes, double[] popularities, double theta, UniformRandomProvider random, PairSink sink) {
        ZigguratSampler.Exponential exponential = ZigguratSampler.Exponential.of(random);
        double[] weights =
                Arrays.stream(nodes).mapToDouble(node -> popularities[node]).toArray();
        for (int from = 0; from < nodes.length - 1; from++) {
            double scale = theta * weights[from];
            double bound = Math.min(1, scale * weights[from + 1]);
            double hazard = -StrictMath.log1p(-bound);
            int to = from;
            while (bound > 0) {
                double skipped = exponential.sample() / hazard;
                if (skipped >= nodes.length - 1 - to) {
                    break;
                }
                to += 1 + (int) skipped;
                double probability = Math.min(1, scale * weights[to]);
                if (probability == bound || random.nextDouble() * bound < probability) {
                    sink.accept(nodes[from], nodes[to]);
                }
                if (probability < bound) {
                    bound = probability;
                    hazard = -StrictMath.log1p(-bound);
                }
            }
        }
    }
}
