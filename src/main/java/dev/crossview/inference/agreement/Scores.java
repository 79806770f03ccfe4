package dev.crossview.inference.agreement;

import java.util.Arrays;

/**
 * Sums over one view's held-out pairs, of their weights or of their weighted scores.
 *
 * @param nodes the sum over each node's pairs, so each pair counts twice
 * @param throughMeans what else each node adds, by moving the mean of its stratum
 * @param ends the sum for the edge at each end; empty for labels
 */
record Scores(double[] nodes, double[] throughMeans, float[] ends) {
    Scores(int nodes, int ends) {
        this(new double[nodes], new double[nodes], new float[ends]);
    }

    double total() {
        return Arrays.stream(nodes).sum() / 2;
    }
}
