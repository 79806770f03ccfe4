package dev.crossview.benchmark;

import dev.crossview.fit.Fit;
import java.util.Arrays;

/**
 * The baseline: step 2 of the paper's Algorithm 1, exponentiated gradient with a fixed step, in plain Java on one
 * thread. Its step 2.ii.c has u and v the wrong way round, which is corrected here.
 */
final class PaperAlgorithm {
    private static final double STEP = 1e-5;
    private static final double RESCALING_TOLERANCE = 1e-4;
    private static final double MIN_GAIN = 7e-4;
    private static final int MAX_STEPS = 1_000;

    private final double[][] first;
    private final double[][] second;
    private final double[] firstPi;
    private final double[] secondPi;

    PaperAlgorithm(Fit firstFit, Fit secondFit) {
        first = densities(firstFit);
        second = densities(secondFit);
        firstPi = firstFit.pi();
        secondPi = secondFit.pi();
    }

    /** ĝ, up to a factor in each row that cancels. */
    private static double[][] densities(Fit fit) {
        double[] posterior = fit.memberships().probabilities();
        double[][] densities = new double[posterior.length / fit.k()][fit.k()];
        for (int i = 0; i < posterior.length; i++) {
            densities[i / fit.k()][i % fit.k()] = posterior[i] / fit.pi()[i % fit.k()];
        }
        return densities;
    }

    /** The statistic when node i of the first view is paired with node {@code order[i]} of the second. */
    double statistic(int[] order) {
        double[][] c = new double[firstPi.length][secondPi.length];
        Arrays.stream(c).forEach(row -> Arrays.fill(row, 1));
        double previous = Double.NEGATIVE_INFINITY;
        for (int step = 0; ; step++) {
            double[][] gradient = new double[firstPi.length][secondPi.length];
            double objective = pass(c, order, gradient);
            if (step == MAX_STEPS || objective - previous < MIN_GAIN) {
                return objective;
            }
            previous = objective;
            for (int k = 0; k < c.length; k++) {
                for (int l = 0; l < c[k].length; l++) {
                    c[k][l] *= Math.exp(STEP * gradient[k][l] - 1);
                }
            }
            rescale(c);
        }
    }

    private double pass(double[][] c, int[] order, double[][] gradient) {
        double[][] joint = new double[c.length][secondPi.length];
        for (int k = 0; k < c.length; k++) {
            for (int l = 0; l < secondPi.length; l++) {
                joint[k][l] = firstPi[k] * c[k][l] * secondPi[l];
            }
        }
        double objective = 0;
        for (int node = 0; node < order.length; node++) {
            double[] u = first[node];
            double[] v = second[order[node]];
            double likelihood = 0;
            for (int k = 0; k < u.length; k++) {
                likelihood += u[k] * dot(joint[k], v);
            }
            objective += Math.log(likelihood);
            for (int k = 0; k < u.length; k++) {
                double weight = u[k] / likelihood;
                double[] row = gradient[k];
                for (int l = 0; l < v.length; l++) {
                    row[l] += weight * v[l];
                }
            }
        }
        return objective;
    }

    private void rescale(double[][] c) {
        double[] rowScale = new double[firstPi.length];
        double[] columnScale = new double[secondPi.length];
        Arrays.fill(rowScale, 1);
        double change;
        do {
            change = 0;
            for (int l = 0; l < columnScale.length; l++) {
                double sum = 0;
                for (int k = 0; k < rowScale.length; k++) {
                    sum += c[k][l] * firstPi[k] * rowScale[k];
                }
                columnScale[l] = 1 / sum;
            }
            for (int k = 0; k < rowScale.length; k++) {
                double sum = 0;
                for (int l = 0; l < columnScale.length; l++) {
                    sum += c[k][l] * secondPi[l] * columnScale[l];
                }
                change = Math.max(change, Math.abs(1 / (sum * rowScale[k]) - 1));
                rowScale[k] = 1 / sum;
            }
        } while (change > RESCALING_TOLERANCE);
        for (int k = 0; k < rowScale.length; k++) {
            for (int l = 0; l < columnScale.length; l++) {
                c[k][l] *= rowScale[k] * columnScale[l];
            }
        }
    }

    private static double dot(double[] left, double[] right) {
        double sum = 0;
        for (int i = 0; i < left.length; i++) {
            sum += left[i] * right[i];
        }
        return sum;
    }
}
