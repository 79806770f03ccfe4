package dev.crossview.simulation;

import dev.crossview.view.InputException;
import dev.crossview.view.Limit;
import dev.crossview.view.View;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;

/**
 * Many block models, each of which misses some nodes. The layers of a family copy a node's community from the family
 * with probability √Δ, so that any two of them are associated by Δ. All other pairs of layers are independent.
 */
final class Layers {
    private Layers() {}

    static SimulatedData draw(Generator generator) {
        int layers = (int) generator.get(Parameter.LAYERS);
        double pairs = generator.n() * (generator.n() - 1.0) / 2;
        Limit.EDGES.require((long) (layers * generator.get(Parameter.S) * pairs), "--layers, --n and --s ask for");
        int[] families = families(generator, layers);
        List<View> views = new ArrayList<>();
        List<int[]> truth = new ArrayList<>();
        for (int layer = 0; layer < layers; layer++) {
            int[] labels = generator.labels(layer, generator.equalShares());
            if (families[layer] != SimulatedData.NO_FAMILY) {
                int[] common = generator.labels(layers + families[layer], generator.equalShares());
                for (int node : chosen(generator, "association", layer, Math.sqrt(generator.get(Parameter.DELTA)))) {
                    labels[node] = common[node];
                }
            }
            int[] present = chosen(generator, "presence", layer, 1 - generator.get(Parameter.MISSING));
            views.add(generator
                    .network(generator.assortative(), layer, labels)
                    .restrictTo(generator.nodes().select(present)));
            truth.add(IntStream.of(present).map(node -> labels[node]).toArray());
        }
        return new SimulatedData(views, truth, IntStream.of(families).boxed().toList());
    }

    /** In a random order, so that a layer's name tells nothing of its family. */
    private static int[] families(Generator generator, int layers) {
        int size = (int) generator.get(Parameter.FAMILY_SIZE);
        long members = size * (long) generator.get(Parameter.FAMILIES);
        if (members > layers) {
            throw new InputException(
                    "BAD_OPTION",
                    "--families and --family-size ask for " + members + " layers, and --layers is " + layers + ".");
        }
        return ArraySampler.shuffle(
                generator.stream("families", 0),
                IntStream.range(0, layers)
                        .map(place -> place < members ? place / size : SimulatedData.NO_FAMILY)
                        .toArray());
    }

    private static int[] chosen(Generator generator, String purpose, int layer, double probability) {
        UniformRandomProvider random = generator.stream(purpose, layer);
        return IntStream.range(0, generator.n())
                .filter(node -> random.nextDouble() < probability)
                .toArray();
    }
}
