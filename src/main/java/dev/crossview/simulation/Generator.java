package dev.crossview.simulation;

import dev.crossview.numeric.Seeds;
import dev.crossview.view.Network;
import dev.crossview.view.NodeIds;
import dev.crossview.view.View;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Draws one data set: what each design takes for its labels, its popularities and its θ. */
final class Generator {
    private static final double[] UNBALANCED_PI = {0.05, 0.05, 0.15, 0.15, 0.3, 0.3};
    private static final int UNBALANCED_SMALL_COMMUNITIES = 4;
    private static final double MIN_SHARED_POPULARITY = 0.14;
    private static final double MAX_SHARED_POPULARITY = 0.84;

    private final Simulation simulation;
    private final Design design;
    private final long seed;
    private final double[] pi;

    Generator(Simulation simulation, long seed) {
        this.simulation = simulation;
        this.seed = seed;
        design = simulation.design();
        pi = design == Design.UNBALANCED ? UNBALANCED_PI : filled(1.0 / simulation.k());
    }

    SimulatedData draw() {
        NodeIds nodes = numberedNodes(simulation.n());
        int[] first = independentLabels(0);
        int[] second = independentLabels(1);
        associate(first, second);
        View other = design.hasFeatures()
                ? GaussianFeatures.draw(nodes, second, simulation.sigma(), Seeds.stream(seed, "features", 0))
                : network(1, nodes, second);
        return new SimulatedData(network(0, nodes, first), other, first, second);
    }

    /** Padded with zeros, so that their order as text is their order as numbers. */
    private static NodeIds numberedNodes(int n) {
        int digits = Integer.toString(n).length();
        return NodeIds.of(IntStream.rangeClosed(1, n)
                .mapToObj(Integer::toString)
                .map(number -> "n" + "0".repeat(digits - number.length()) + number)
                .toList());
    }

    private int[] independentLabels(int view) {
        DiscreteSampler labels = GuideTableDiscreteSampler.of(Seeds.stream(seed, "labels", view), pi);
        return labels.samples(simulation.n()).toArray();
    }

    /**
     * With probability Δ, copies a node's first label if both of its labels are among the associated communities. That
     * gives the paper's C, in Section 7.1 where all communities are associated and in Appendix D where four are.
     */
    private void associate(int[] first, int[] second) {
        UniformRandomProvider random = Seeds.stream(seed, "association", 0);
        int associated = design == Design.UNBALANCED ? UNBALANCED_SMALL_COMMUNITIES : simulation.k();
        for (int node = 0; node < first.length; node++) {
            if (random.nextDouble() < simulation.delta() && first[node] < associated && second[node] < associated) {
                second[node] = first[node];
            }
        }
    }

    private Network network(int view, NodeIds nodes, int[] labels) {
        double meanPopularity =
                design == Design.SHARED_POPULARITY ? (MIN_SHARED_POPULARITY + MAX_SHARED_POPULARITY) / 2 : 1;
        return theta(view)
                .withMeanProbability(simulation.s() / (meanPopularity * meanPopularity), pi)
                .draw(nodes, labels, popularities(view), Seeds.stream(seed, "edges", view));
    }

    /** θ, up to the factor ω that sets the density. */
    private BlockModel theta(int view) {
        if (design == Design.SHARED_POPULARITY) {
            return new BlockModel(new double[] {0.5, 1}, 0.25);
        }
        return design == Design.UNBALANCED && view == 1
                ? new BlockModel(filled(1), 2 * simulation.r())
                : new BlockModel(filled(2 * simulation.r()), 1);
    }

    private double[] popularities(int view) {
        boolean shared = design == Design.SHARED_POPULARITY || design == Design.HEAVY_TAILS;
        UniformRandomProvider random = Seeds.stream(seed, "popularities", shared ? 0 : view);
        DoubleSupplier popularity = switch (design) {
            case SBM, SBM_FEATURES, UNBALANCED -> () -> 1;
            case DCSBM, DCSBM_FEATURES -> () -> random.nextDouble() < 0.2 ? 2.5 : 0.625;
            case SHARED_POPULARITY -> () -> random.nextDouble(MIN_SHARED_POPULARITY, MAX_SHARED_POPULARITY);
            case HEAVY_TAILS -> {
                ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
                double sigma = simulation.sigma();
                yield () -> StrictMath.exp(sigma * normal.sample() - sigma * sigma / 2);
            }
        };
        return DoubleStream.generate(popularity).limit(simulation.n()).toArray();
    }

    private double[] filled(double value) {
        double[] values = new double[simulation.k()];
        Arrays.fill(values, value);
        return values;
    }
}
