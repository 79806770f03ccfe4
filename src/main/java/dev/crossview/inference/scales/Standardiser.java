package dev.crossview.inference.scales;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** Puts one scale's measures on the scale of standard deviations under permutation, from a sample of permutations. */
final class Standardiser {
    /**
     * The sample is taken to hold one more deviation, of about the least that a pair of nodes adds to each measure. A
     * measure that never varied in it then still counts if the data move it.
     */
    private static final double[] MIN_DEVIATIONS = {1, 0.1, 1e-6};

    /** The pairs count for half, as one dense group of hubs can sway them. */
    private static final double[] SHARES = {1, 0.5, 1};

    /** No score that decides a verdict is this high, and a higher one hardly ever has a first pair that shows nothing. */
    static final double MIN_CEILING = 6;

    private static final double CEILING_SLOPE = 1.5;

    private final double[] means;
    private final double[] startMeans;
    private final double[] weights = new double[ScalePair.MEASURES];
    private final double maxInformation;
    private final int pairs;

    /** Both samples have a row of measures for each permutation: as they were started, and as they were finished. */
    Standardiser(ScalePair scale, double[][] started, double[][] sample) {
        pairs = scale.partitions().size();
        maxInformation = scale.partitions().stream()
                .mapToDouble(PartitionPair::maxInformation)
                .sum();
        means = means(sample);
        startMeans = means(started);
        for (int measure : scale.scoredMeasures()) {
            weights[measure] =
                    SHARES[measure] / deviation(sample, row -> row[measure] - means[measure], MIN_DEVIATIONS[measure]);
        }
        double ofSum = Math.max(1, deviation(sample, this::score, 0));
        Arrays.setAll(weights, measure -> weights[measure] / ofSum);
    }

    private static double[] means(double[][] sample) {
        double[] means = new double[ScalePair.MEASURES];
        Arrays.setAll(
                means,
                measure ->
                        Arrays.stream(sample).mapToDouble(row -> row[measure]).sum() / sample.length);
        return means;
    }

    private static double deviation(double[][] sample, ToDoubleFunction<double[]> centred, double extra) {
        double squares = Arrays.stream(sample)
                .mapToDouble(centred)
                .map(value -> value * value)
                .sum();
        return Math.sqrt((squares + extra * extra) / (sample.length - 1));
    }

    double score(double[] measures) {
        return weighed(measures, means);
    }

    /** The most that a score may count, given the measures as started. The first pair stands for all of them. */
    double ceiling(double[] started) {
        double estimate = pairs * weighed(started, startMeans);
        return pairs == 1 ? estimate : MIN_CEILING + CEILING_SLOPE * Math.max(0, estimate);
    }

    private double weighed(double[] measures, double[] centres) {
        double score = 0;
        for (int measure = 0; measure < measures.length; measure++) {
            score += weights[measure] * (measures[measure] - centres[measure]);
        }
        return score;
    }

    /** Adjusted mutual information: 0 at or below the mean under permutation, and 1 where one partition refines the other. */
    double effectSize(double[] measures) {
        double room = maxInformation - means[0];
        return room < 1e-6 ? 0 : Math.max(0, Math.min(1, (measures[0] - means[0]) / room));
    }
}
