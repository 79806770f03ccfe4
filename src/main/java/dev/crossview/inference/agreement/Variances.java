package dev.crossview.inference.agreement;

import dev.crossview.numeric.Sums;
import java.util.Arrays;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * The variance of any linear combination of some means over edges. The nodes' influences count each edge at both of its
 * ends, so the edges' own variance is taken off once (Aronow, Samii and Assenova 2015).
 */
final class Variances {
    private static final double MIN_FREEDOM = 3;

    private final double[][] influence;
    private final double[][] ofNodes;
    private final double[][] ofEdges;

    /** {@code influence} holds how far each node moves each mean, and {@code ofEdges} their covariances over edges. */
    Variances(double[][] influence, double[][] ofEdges) {
        this.influence = influence;
        this.ofEdges = ofEdges;
        ofNodes = new double[influence.length][influence.length];
        for (int term = 0; term < influence.length; term++) {
            for (int other = 0; other <= term; other++) {
                ofNodes[term][other] = Sums.dot(influence[term], influence[other]);
                ofNodes[other][term] = ofNodes[term][other];
            }
        }
    }

    double of(double[] factors) {
        double edges = quadratic(ofEdges, factors);
        return Math.max(edges, quadratic(ofNodes, factors) - edges);
    }

    /** With the nodes taken as given. It is 0 for labels. */
    double errorOverEdges(int term) {
        return Math.sqrt(ofEdges[term][term]);
    }

    double standardError(int term) {
        return Math.sqrt(Math.max(ofEdges[term][term], ofNodes[term][term] - ofEdges[term][term]));
    }

    /** How far each node moves the combination. */
    double[] influence(double[] factors) {
        double[] combined = new double[influence[0].length];
        for (int term = 0; term < factors.length; term++) {
            for (int node = 0; node < combined.length; node++) {
                combined[node] += factors[term] * influence[term][node];
            }
        }
        return combined;
    }

    /** The standard errors in half of a 95% interval: Student's t, with fewer degrees of freedom if few nodes dominate. */
    static double quantile(double[] influence) {
        double squares = Sums.dot(influence, influence);
        double fourths = Arrays.stream(influence)
                .map(value -> value * value * value * value)
                .sum();
        double freedom = fourths > 0 && Double.isFinite(fourths)
                ? Math.max(MIN_FREEDOM, squares * squares / fourths)
                : MIN_FREEDOM;
        return TDistribution.of(freedom).inverseCumulativeProbability(0.975);
    }

    private static double quadratic(double[][] matrix, double[] factors) {
        double sum = 0;
        for (int row = 0; row < factors.length; row++) {
            sum += factors[row] * Sums.dot(matrix[row], factors);
        }
        return sum;
    }
}
