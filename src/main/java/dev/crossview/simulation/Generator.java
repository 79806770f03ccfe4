package dev.crossview.simulation;

import dev.crossview.numeric.Seeds;
import dev.crossview.view.EdgeType;
import dev.crossview.view.Network;
import dev.crossview.view.NetworkBuilder;
import dev.crossview.view.NodeIds;
import dev.crossview.view.Settings;
import dev.crossview.view.View;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;

/** What a design draws one data set with: its parameters, its nodes, random streams, and the parts that designs share. */
final class Generator {
    /** Draws view 0 or 1, given the true community of each of its rows. */
    @FunctionalInterface
    interface ViewDrawing {
        View draw(int view, int[] labels);
    }

    private final Simulation simulation;
    private final long seed;
    private final NodeIds nodes;

    Generator(Simulation simulation, long seed) {
        this.simulation = simulation;
        this.seed = seed;
        nodes = NodeIds.of(numbered("n", simulation.n()));
    }

    /** Padded with zeros, so that their order as text is their order as numbers. */
    static List<String> numbered(String prefix, int count) {
        int digits = Integer.toString(count).length();
        return IntStream.rangeClosed(1, count)
                .mapToObj(Integer::toString)
                .map(number -> prefix + "0".repeat(digits - number.length()) + number)
                .toList();
    }

    NodeIds nodes() {
        return nodes;
    }

    int n() {
        return simulation.n();
    }

    int k() {
        return simulation.k();
    }

    double get(Parameter parameter) {
        return simulation.get(parameter).doubleValue();
    }

    /** Refuses a value that this design cannot take, though others can. */
    void require(Parameter parameter, int min, int max) {
        if (get(parameter) < min || get(parameter) > max) {
            throw Settings.invalid(
                    parameter.option().name(),
                    simulation.get(parameter).toString(),
                    (min == max ? "" : "from " + min + " to ") + max + " in the design "
                            + Settings.spelling(simulation.design()));
        }
    }

    UniformRandomProvider stream(String purpose, int view) {
        return Seeds.stream(seed, purpose, view);
    }

    /** Holds every node. It numbers nodes as they first appear, so its numbers are their rows. */
    NetworkBuilder builder() {
        return builder(EdgeType.PLAIN);
    }

    NetworkBuilder builder(EdgeType type) {
        NetworkBuilder builder = Network.builder(type);
        nodes.asList().forEach(builder::addNode);
        return builder;
    }

    /** Two views of k equally likely communities, associated by Δ (Section 7.1). */
    SimulatedData pair(ViewDrawing drawing) {
        return pair(equalShares(), k(), drawing);
    }

    /**
     * With probability Δ, copies a node's first label if both of its labels are among the first {@code associated}
     * communities. That gives the paper's C, in Section 7.1 where all are associated and in Appendix D where four are.
     */
    SimulatedData pair(double[] pi, int associated, ViewDrawing drawing) {
        int[] first = labels(0, pi);
        int[] second = labels(1, pi);
        UniformRandomProvider random = stream("association", 0);
        double delta = get(Parameter.DELTA);
        for (int node = 0; node < first.length; node++) {
            if (random.nextDouble() < delta && first[node] < associated && second[node] < associated) {
                second[node] = first[node];
            }
        }
        return new SimulatedData(List.of(drawing.draw(0, first), drawing.draw(1, second)), List.of(first, second));
    }

    int[] labels(int view, double[] pi) {
        return GuideTableDiscreteSampler.of(stream("labels", view), pi)
                .samples(n())
                .toArray();
    }

    double[] equalShares() {
        return filled(k(), 1.0 / k());
    }

    /** The θ of Section 7.1, for k equally likely communities of strength r and a density of s. */
    BlockModel assortative() {
        return assortative(k(), 1, 1);
    }

    /** The same for another number of communities, and multiples of r and s. */
    BlockModel assortative(int communities, double strength, double density) {
        return new BlockModel(filled(communities, 2 * strength * get(Parameter.R)), 1)
                .withMeanProbability(density * get(Parameter.S), filled(communities, 1.0 / communities));
    }

    /** A network whose nodes are all equally popular. */
    Network network(BlockModel model, int view, int[] labels) {
        return network(model, view, labels, filled(n(), 1));
    }

    Network network(BlockModel model, int view, int[] labels, double[] popularities) {
        return model.draw(nodes, labels, popularities, stream("edges", view));
    }

    static double[] filled(int count, double value) {
        double[] values = new double[count];
        Arrays.fill(values, value);
        return values;
    }
}
