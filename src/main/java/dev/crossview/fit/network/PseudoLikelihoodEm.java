package dev.crossview.fit.network;

import dev.crossview.numeric.DistinctRows;
import dev.crossview.numeric.Kernels;
import dev.crossview.numeric.Softmax;
import dev.crossview.numeric.Sums;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.Network;
import dev.crossview.view.Rows;
import java.util.Arrays;

/**
 * EM for a mixture of multinomials on b̂, the number of each node's neighbours under each starting label. Nodes with
 * equal rows of b̂ are handled once. The log-likelihood leaves out the multinomial coefficient.
 */
final class PseudoLikelihoodEm {
    private static final double MIN_ETA = 1e-16;
    private static final double RELATIVE_CHANGE = 1e-8;
    private static final int MAX_STEPS = 10_000;
    private static final int ROWS_PER_TASK = 4096;
    private static final int ROWS_IN_CACHE = 64;

    private final int k;
    private final int stride;
    private final ThreadPool pool;
    private final int[] rowOfNode;
    private final int[] repeats;

    /** The distinct rows of b̂, each followed by a 1, so that one product gives η's terms and π's together. */
    private final double[] counts;

    private final double[] posterior;

    /** k rows of log η, transposed, then one of log π. */
    private final double[] logParameters;

    PseudoLikelihoodEm(Network network, int[] labels, int k, ThreadPool pool) {
        this.k = k;
        this.pool = pool;
        stride = Kernels.padded(k);
        double[] all = blockCounts(network, labels);
        DistinctRows distinct = DistinctRows.of(all, k + 1);
        rowOfNode = distinct.classOf();
        counts = Rows.select(all, k + 1, distinct.firstRow());
        repeats = new int[distinct.count()];
        posterior = new double[distinct.count() * k];
        logParameters = new double[(k + 1) * stride];

        double[] totals = new double[(k + 1) * stride];
        for (int node = 0; node < labels.length; node++) {
            repeats[rowOfNode[node]]++;
            for (int block = 0; block <= k; block++) {
                totals[block * stride + labels[node]] += all[node * (k + 1) + block];
            }
        }
        maximise(totals);
    }

    private double[] blockCounts(Network network, int[] labels) {
        double[] all = new double[Math.multiplyExact(labels.length, k + 1)];
        pool.forEachRange(labels.length, ROWS_PER_TASK, (range, from, to) -> {
            for (int node = from; node < to; node++) {
                for (int edge = network.offsets()[node]; edge < network.offsets()[node + 1]; edge++) {
                    all[node * (k + 1) + labels[network.neighbours()[edge]]]++;
                }
                all[node * (k + 1) + k] = 1;
            }
        });
        return all;
    }

    PaperFit.Mixture run() {
        double logLikelihood = Double.NEGATIVE_INFINITY;
        boolean settled = false;
        int size = (k + 1) * stride;
        double[][] partial = new double[ThreadPool.ranges(repeats.length, ROWS_PER_TASK)][size + 1];
        for (int step = 0; step < MAX_STEPS && !settled; step++) {
            pool.forEachRange(repeats.length, ROWS_PER_TASK, (range, from, to) -> expect(partial[range], from, to));
            double[] totals = Sums.inOrder(partial);
            double gain = totals[size] - logLikelihood;
            logLikelihood = totals[size];
            settled = Math.abs(gain) <= RELATIVE_CHANGE * Math.abs(logLikelihood);
            if (!settled) {
                maximise(totals);
            }
        }
        return new PaperFit.Mixture(Rows.select(posterior, k, rowOfNode), logLikelihood, settled);
    }

    /** Writes the expected counts of some rows, laid out like the parameters, and then their log-likelihood. */
    private void expect(double[] totals, int from, int to) {
        Arrays.fill(totals, 0);
        double[] weights = new double[ROWS_IN_CACHE * stride];
        int width = k + 1;
        for (int first = from; first < to; first += ROWS_IN_CACHE) {
            int rows = Math.min(ROWS_IN_CACHE, to - first);
            Arrays.fill(weights, 0);
            Kernels.BEST.addProduct(
                    weights, 0, counts, first * width, width, 1, logParameters, 0, rows, width, k, stride);
            for (int row = 0; row < rows; row++) {
                totals[totals.length - 1] += weigh(weights, row * stride, first + row);
            }
            Kernels.BEST.addProduct(totals, 0, counts, first * width, 1, width, weights, 0, width, rows, k, stride);
        }
    }

    /** Turns one row's log-densities into expected nodes, and returns the log-likelihood of those nodes. */
    private double weigh(double[] weights, int from, int row) {
        double logDensity = Softmax.apply(weights, from, k);
        for (int community = 0; community < k; community++) {
            posterior[row * k + community] = weights[from + community];
            weights[from + community] *= repeats[row];
        }
        return repeats[row] * logDensity;
    }

    private void maximise(double[] totals) {
        for (int community = 0; community < k; community++) {
            double edges = 0;
            for (int block = 0; block < k; block++) {
                edges += totals[block * stride + community];
            }
            for (int block = 0; block < k; block++) {
                double eta = edges == 0 ? 0 : totals[block * stride + community] / edges;
                logParameters[block * stride + community] = Math.log(Math.max(MIN_ETA, eta));
            }
            logParameters[k * stride + community] = Math.log(totals[k * stride + community] / rowOfNode.length);
        }
    }
}
