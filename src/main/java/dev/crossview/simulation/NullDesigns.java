package dev.crossview.simulation;

import dev.crossview.view.FeatureTable;
import dev.crossview.view.NetworkBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.ArraySampler;

/**
 * Independent views whose symmetry leaves the fit open, so that its random numbers and the order of the nodes decide it.
 * A test keeps its level on these only if nothing but the data ties one view's fit to the other's. They have no true k:
 * theirs is the number to fit.
 */
final class NullDesigns {
    private static final int CUBE_DIMENSIONS = 3;

    /** Whether two places in one component are joined. */
    @FunctionalInterface
    private interface Shape {
        boolean joins(int earlier, int later);
    }

    /** Adds the edges of one view, given the node at each place. */
    @FunctionalInterface
    private interface Wiring {
        void join(int[] nodeAt, NetworkBuilder builder);
    }

    private NullDesigns() {}

    static SimulatedData triangles(Generator generator) {
        return components(generator, 3, (earlier, later) -> true);
    }

    static SimulatedData cliques(Generator generator) {
        return components(generator, 4, (earlier, later) -> true);
    }

    static SimulatedData stars(Generator generator) {
        return components(generator, 5, (earlier, later) -> earlier == 0);
    }

    static SimulatedData paths(Generator generator) {
        return components(generator, 4, (earlier, later) -> later == earlier + 1);
    }

    static SimulatedData trees(Generator generator) {
        return networks(generator, (nodeAt, builder) -> {
            for (int place = 1; place < nodeAt.length; place++) {
                builder.addEdge(nodeAt[(place - 1) / 2], nodeAt[place]);
            }
        });
    }

    static SimulatedData rings(Generator generator) {
        return networks(generator, (nodeAt, builder) -> {
            for (int place = 0; place < nodeAt.length; place++) {
                builder.addEdge(nodeAt[place], nodeAt[(place + 1) % nodeAt.length]);
            }
        });
    }

    static SimulatedData noCommunities(Generator generator) {
        BlockModel uniform = new BlockModel(new double[] {generator.get(Parameter.S)}, 0);
        return independent(generator, (view, labels) -> generator.network(uniform, view, labels));
    }

    /** Equally many nodes sit on each corner of a cube, so that rows repeat and many clusterings are equally good. */
    static SimulatedData repeatedRows(Generator generator) {
        return independent(generator, (view, labels) -> {
            int[] placeOf = shuffled(generator, view);
            double[] values = new double[Math.multiplyExact(generator.n(), CUBE_DIMENSIONS)];
            Arrays.setAll(values, cell -> (placeOf[cell / CUBE_DIMENSIONS] >> (cell % CUBE_DIMENSIONS)) & 1);
            return FeatureTable.ofRows(generator.nodes(), Generator.numbered("x", CUBE_DIMENSIONS), values);
        });
    }

    /** The last component is smaller if the size does not divide n. */
    private static SimulatedData components(Generator generator, int size, Shape shape) {
        return networks(generator, (nodeAt, builder) -> {
            for (int place = 0; place < nodeAt.length; place++) {
                for (int other = place - place % size; other < place; other++) {
                    if (shape.joins(other % size, place % size)) {
                        builder.addEdge(nodeAt[other], nodeAt[place]);
                    }
                }
            }
        });
    }

    private static SimulatedData networks(Generator generator, Wiring wiring) {
        return independent(generator, (view, labels) -> {
            NetworkBuilder builder = generator.builder();
            wiring.join(shuffled(generator, view), builder);
            return builder.build();
        });
    }

    private static SimulatedData independent(Generator generator, Generator.ViewDrawing drawing) {
        generator.require(Parameter.DELTA, 0, 0);
        int[] oneCommunity = new int[generator.n()];
        return new SimulatedData(
                List.of(drawing.draw(0, oneCommunity), drawing.draw(1, oneCommunity)),
                List.of(oneCommunity, oneCommunity));
    }

    private static int[] shuffled(Generator generator, int view) {
        return ArraySampler.shuffle(
                generator.stream("places", view),
                IntStream.range(0, generator.n()).toArray());
    }
}
