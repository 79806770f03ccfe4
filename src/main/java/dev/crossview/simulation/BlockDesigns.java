package dev.crossview.simulation;

import dev.crossview.view.FeatureTable;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Network;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The designs of Gao, Witten and Bien, with the section of each, and some of ours in their manner. */
final class BlockDesigns {
    private static final double MIN_SHARED_POPULARITY = 0.14;
    private static final double MAX_SHARED_POPULARITY = 0.84;

    private BlockDesigns() {}

    /** Section 7.1 and Appendix E. */
    static SimulatedData sbm(Generator generator) {
        return generator.pair((view, labels) -> generator.network(generator.assortative(), view, labels));
    }

    /** Section 7.2. */
    static SimulatedData dcsbm(Generator generator) {
        return generator.pair((view, labels) -> withHubs(generator, view, labels));
    }

    /** Section 7.3. */
    static SimulatedData sbmFeatures(Generator generator) {
        return generator.pair((view, labels) ->
                view == 0 ? generator.network(generator.assortative(), view, labels) : features(generator, labels));
    }

    /** Appendix C. */
    static SimulatedData dcsbmFeatures(Generator generator) {
        return generator.pair(
                (view, labels) -> view == 0 ? withHubs(generator, view, labels) : features(generator, labels));
    }

    /** Appendix D: six communities of unequal size, associated only in the smallest four. View 2 is disassortative. */
    static SimulatedData unbalanced(Generator generator) {
        generator.require(Parameter.K, 6, 6);
        double[] pi = {0.05, 0.05, 0.15, 0.15, 0.3, 0.3};
        double ratio = 2 * generator.get(Parameter.R);
        return generator.pair(pi, 4, (view, labels) -> {
            BlockModel theta = new BlockModel(Generator.filled(6, view == 0 ? ratio : 1), view == 0 ? 1 : ratio);
            return generator.network(theta.withMeanProbability(generator.get(Parameter.S), pi), view, labels);
        });
    }

    /** Appendix B: each node has the same popularity in both networks. */
    static SimulatedData sharedPopularity(Generator generator) {
        generator.require(Parameter.K, 2, 2);
        double mean = (MIN_SHARED_POPULARITY + MAX_SHARED_POPULARITY) / 2;
        BlockModel theta = new BlockModel(new double[] {0.5, 1}, 0.25)
                .withMeanProbability(generator.get(Parameter.S) / (mean * mean), generator.equalShares());
        double[] popularities = generator.stream("popularities", 0)
                .doubles(generator.n(), MIN_SHARED_POPULARITY, MAX_SHARED_POPULARITY)
                .toArray();
        return generator.pair((view, labels) -> generator.network(theta, view, labels, popularities));
    }

    /** The same log-normal popularities of mean 1 in both networks, so that hubs are hubs in both. */
    static SimulatedData heavyTails(Generator generator) {
        generator.require(Parameter.SIGMA, 0, 10);
        double sigma = generator.get(Parameter.SIGMA);
        ZigguratSampler.NormalizedGaussian normal =
                ZigguratSampler.NormalizedGaussian.of(generator.stream("popularities", 0));
        double[] popularities = DoubleStream.generate(() -> StrictMath.exp(sigma * normal.sample() - sigma * sigma / 2))
                .limit(generator.n())
                .toArray();
        return generator.pair((view, labels) -> generator.network(generator.assortative(), view, labels, popularities));
    }

    /** The second view is the labels themselves. */
    static SimulatedData sbmLabels(Generator generator) {
        return generator.pair((view, labels) -> view == 0
                ? generator.network(generator.assortative(), view, labels)
                : MembershipTable.ofLabels(
                        generator.nodes(),
                        IntStream.of(labels)
                                .mapToObj(label -> "c" + (label + 1))
                                .toList()));
    }

    /** The second network has 5/3 of the edges, and 10/3 of the strength r. */
    static SimulatedData uneven(Generator generator) {
        BlockModel clearer = generator.assortative(generator.k(), 10.0 / 3, 5.0 / 3);
        return generator.pair(
                (view, labels) -> generator.network(view == 0 ? generator.assortative() : clearer, view, labels));
    }

    /** The second network has only the even and the odd communities, with 3/8 of the strength r. */
    static SimulatedData nested(Generator generator) {
        SimulatedData fine = generator.pair((view, labels) -> view == 0
                ? generator.network(generator.assortative(), view, labels)
                : generator.network(generator.assortative(2, 3.0 / 8, 1), view, halves(labels)));
        return new SimulatedData(fine.views(), List.of(fine.firstLabels(), halves(fine.secondLabels())));
    }

    private static int[] halves(int[] labels) {
        return IntStream.of(labels).map(label -> label % 2).toArray();
    }

    private static Network withHubs(Generator generator, int view, int[] labels) {
        double[] popularities = generator.stream("popularities", view)
                .doubles(generator.n())
                .map(uniform -> uniform < 0.2 ? 2.5 : 0.625)
                .toArray();
        return generator.network(generator.assortative(), view, labels, popularities);
    }

    private static FeatureTable features(Generator generator, int[] labels) {
        generator.require(Parameter.K, 2, GaussianFeatures.MAX_CLUSTERS);
        return GaussianFeatures.draw(
                generator.nodes(), labels, generator.get(Parameter.SIGMA), generator.stream("features", 0));
    }
}
