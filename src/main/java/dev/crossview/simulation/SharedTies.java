package dev.crossview.simulation;

import dev.crossview.view.Network;
import dev.crossview.view.NetworkBuilder;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Two block models whose edges depend on each other, whatever their communities do: each pair of nodes has one uniform
 * number, and a view joins the pair if that number is below its own θ.
 */
final class SharedTies {
    private SharedTies() {}

    static SimulatedData draw(Generator generator) {
        BlockModel theta = generator.assortative();
        double ceiling = Math.min(1, Math.max(theta.within()[0], theta.between()));
        // Only pairs whose number is below the largest θ can be joined, and theirs are uniform below it.
        Network candidates = generator.network(new BlockModel(new double[] {ceiling}, 0), 0, new int[generator.n()]);
        return generator.pair((view, labels) -> {
            UniformRandomProvider sameInBothViews = generator.stream("ties", 0);
            NetworkBuilder builder = generator.builder();
            for (int from = 0; from < labels.length; from++) {
                for (int edge = candidates.offsets()[from]; edge < candidates.offsets()[from + 1]; edge++) {
                    int to = candidates.neighbours()[edge];
                    double probability = labels[from] == labels[to] ? theta.within()[0] : theta.between();
                    if (from < to && ceiling * sameInBothViews.nextDouble() < probability) {
                        builder.addEdge(from, to);
                    }
                }
            }
            return builder.build();
        });
    }
}
