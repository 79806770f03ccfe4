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

    private final double[] means = new double[ScalePair.MEASURES];
    private final double[] weights = new double[ScalePair.MEASURES];
    private final double maxInformation;

    /** The sample has one row of measures for each permutation. */
    Standardiser(ScalePair scale, double[][] sample) {
        maxInformation = scale.partitions().stream()
                .mapToDouble(PartitionPair::maxInformation)
                .sum();
        Arrays.setAll(
                means,
                measure ->
                        Arrays.stream(sample).mapToDouble(row -> row[measure]).sum() / sample.length);
        for (int measure : scale.scoredMeasures()) {
            weights[measure] =
                    SHARES[measure] / deviation(sample, row -> row[measure] - means[measure], MIN_DEVIATIONS[measure]);
        }
        double ofSum = Math.max(1, deviation(sample, this::score, 0));
        Arrays.setAll(weights, measure -> weights[measure] / ofSum);
    }

    private static double deviation(double[][] sample, ToDoubleFunction<double[]> centred, double extra) {
        double squares = Arrays.stream(sample)
                .mapToDouble(centred)
                .map(value -> value * value)
                .sum();
        return Math.sqrt((squares + extra * extra) / (sample.length - 1));
    }

    double score(double[] measures) {
        double score = 0;
        for (int measure = 0; measure < measures.length; measure++) {
            score += weights[measure] * (measures[measure] - means[measure]);
        }
        return score;
    }

    /** Adjusted mutual information: 0 at or below the mean under permutation, and 1 where one partition refines the other. */
    double effectSize(double[] measures) {
        double room = maxInformation - means[0];
        return room < 1e-6 ? 0 : Math.max(0, Math.min(1, (measures[0] - means[0]) / room));
    }
}
