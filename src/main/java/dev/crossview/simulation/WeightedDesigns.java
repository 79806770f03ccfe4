package dev.crossview.simulation;

import dev.crossview.numeric.Sums;
import dev.crossview.view.EdgeType;
import dev.crossview.view.EdgeType.Weighting;
import dev.crossview.view.Network;
import dev.crossview.view.NetworkBuilder;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Designs whose communities lie only in weights or only in direction, since every pair is as likely to be joined as any
 * other, and designs whose weights or directions are noise. A node's log strength is normal, and the same in both views.
 */
final class WeightedDesigns {
    private static final EdgeType WEIGHTED = new EdgeType(Weighting.WEIGHTS, false);
    private static final EdgeType DIRECTED = new EdgeType(Weighting.NONE, true);
    private static final int OBSERVATIONS = 50;
    private static final double MAX_MEAN_COUNT = 1e9;

    private final Generator generator;
    private final int view;
    private final int[] labels;
    private final UniformRandomProvider random;
    private final ZigguratSampler.NormalizedGaussian normal;
    private final double[] logStrengths;

    /** Draws the weight of a pair. In a directed network only its sign counts: positive points from first to second. */
    @FunctionalInterface
    private interface WeightDrawing {
        double draw(int first, int second);
    }

    private WeightedDesigns(Generator generator, int view, int[] labels) {
        this.generator = generator;
        this.view = view;
        this.labels = labels;
        random = generator.stream("weights", view);
        normal = ZigguratSampler.NormalizedGaussian.of(random);
        double deviation = generator.get(Parameter.STRENGTHS);
        logStrengths = ZigguratSampler.NormalizedGaussian.of(generator.stream("strengths", 0))
                .samples(labels.length)
                .map(z -> deviation * z)
                .toArray();
    }

    private static SimulatedData pair(Generator generator, Function<WeightedDesigns, Network> drawing) {
        return generator.pair((view, labels) -> drawing.apply(new WeightedDesigns(generator, view, labels)));
    }

    /** One more than a Poisson count, whose mean is 1 between communities and 2r within. */
    static SimulatedData counts(Generator generator) {
        return pair(
                generator,
                own -> own.weigh(own.uniformPairs(), WEIGHTED, (i, j) -> {
                    double mean = Math.min(MAX_MEAN_COUNT, own.strength(i, j) * own.gain(i, j));
                    return 1 + PoissonSampler.of(own.random, mean).sample();
                }));
    }

    /** The odds of a positive sign are 2r within communities and 1/2r between. Sizes are log-normal noise. */
    static SimulatedData signs(Generator generator) {
        return pair(
                generator,
                own -> own.weigh(
                        own.uniformPairs(),
                        WEIGHTED,
                        (i, j) -> own.sign(own.logOdds(own.labels[i] == own.labels[j] ? 1 : -1))
                                * own.strength(i, j)
                                * own.logNormal(1)));
    }

    /** Log-normal, with a median 2r times as large within communities. */
    static SimulatedData amounts(Generator generator) {
        generator.require(Parameter.SIGMA, 0, 10);
        double sigma = generator.get(Parameter.SIGMA);
        return pair(
                generator,
                own -> own.weigh(
                        own.uniformPairs(),
                        WEIGHTED,
                        (i, j) -> own.strength(i, j) * own.gain(i, j) * own.logNormal(sigma)));
    }

    /** Sample correlations of 50 observations: a community's factor times the node's strength, plus noise of σ. */
    static SimulatedData correlations(Generator generator) {
        return pair(generator, own -> {
            double[][] series = own.series();
            return own.weigh(own.uniformPairs(), WEIGHTED, (i, j) -> Sums.dot(series[i], series[j]));
        });
    }

    /** The odds are 2r that an edge between two communities points to the later one. */
    static SimulatedData hierarchy(Generator generator) {
        return directed(generator, (from, to) -> Integer.signum(to - from));
    }

    /** The odds are 2r that an edge points to the next community of a ring, and not back. */
    static SimulatedData cycle(Generator generator) {
        int k = generator.k();
        generator.require(Parameter.K, 3, generator.n());
        return directed(generator, (from, to) -> (from + 1) % k == to ? 1 : (to + 1) % k == from ? -1 : 0);
    }

    /** The networks of {@code sbm}, with log-normal weights. */
    static SimulatedData noisyWeights(Generator generator) {
        return pair(
                generator,
                own -> own.weigh(own.blockPairs(), WEIGHTED, (i, j) -> own.strength(i, j) * own.logNormal(1)));
    }

    /** The networks of {@code sbm}, with each edge pointing either way. */
    static SimulatedData noisyDirections(Generator generator) {
        return pair(generator, own -> own.weigh(own.blockPairs(), DIRECTED, (i, j) -> own.direction(i, j, 0)));
    }

    private static SimulatedData directed(Generator generator, IntBinaryOperator lean) {
        return pair(
                generator,
                own -> own.weigh(
                        own.uniformPairs(),
                        DIRECTED,
                        (i, j) -> own.direction(i, j, own.logOdds(lean.applyAsInt(own.labels[i], own.labels[j])))));
    }

    private Network uniformPairs() {
        return generator.network(
                new BlockModel(new double[] {generator.get(Parameter.S)}, 0), view, new int[labels.length]);
    }

    private Network blockPairs() {
        return generator.network(generator.assortative(), view, labels);
    }

    private Network weigh(Network pairs, EdgeType type, WeightDrawing drawing) {
        NetworkBuilder builder = generator.builder(type);
        for (int first = 0; first < labels.length; first++) {
            for (int end = pairs.offsets()[first]; end < pairs.offsets()[first + 1]; end++) {
                int second = pairs.neighbours()[end];
                if (first < second) {
                    double weight = drawing.draw(first, second);
                    boolean back = type.directed() && weight < 0;
                    builder.addEdge(back ? second : first, back ? first : second, weight);
                }
            }
        }
        return builder.build();
    }

    /** Each has mean 0 and length 1. */
    private double[][] series() {
        double sigma = generator.get(Parameter.SIGMA);
        double[] factors = normal.samples((long) generator.k() * OBSERVATIONS).toArray();
        double[][] series = new double[labels.length][];
        for (int node = 0; node < labels.length; node++) {
            double loading = StrictMath.exp(logStrengths[node]);
            int from = labels[node] * OBSERVATIONS;
            double[] values = Arrays.stream(factors, from, from + OBSERVATIONS)
                    .map(factor -> loading * factor + sigma * normal.sample())
                    .toArray();
            double mean = Arrays.stream(values).average().orElseThrow();
            Arrays.setAll(values, i -> values[i] - mean);
            double length = Math.sqrt(Sums.dot(values, values));
            series[node] = Arrays.stream(values).map(value -> value / length).toArray();
        }
        return series;
    }

    private double strength(int first, int second) {
        return StrictMath.exp(logStrengths[first] + logStrengths[second]);
    }

    private double gain(int first, int second) {
        return labels[first] == labels[second] ? 2 * generator.get(Parameter.R) : 1;
    }

    private double logNormal(double sigma) {
        return StrictMath.exp(sigma * normal.sample());
    }

    private double logOdds(int lean) {
        return lean * StrictMath.log(2 * generator.get(Parameter.R));
    }

    /** The stronger node is the likelier sender. */
    private double direction(int first, int second, double logOdds) {
        return sign(logOdds + logStrengths[first] - logStrengths[second]);
    }

    private double sign(double logOdds) {
        return random.nextDouble() * (1 + StrictMath.exp(-logOdds)) < 1 ? 1 : -1;
    }
}
