package dev.crossview.fit.network;

import dev.crossview.fit.edges.ClassShares;
import dev.crossview.fit.edges.EdgeClasses;
import dev.crossview.numeric.Kernels;
import dev.crossview.numeric.Softmax;
import dev.crossview.numeric.SparseMatrix;
import dev.crossview.numeric.Sums;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.Network;
import dev.crossview.view.Rows;
import java.util.Arrays;

/**
 * {@link PseudoLikelihoodEm} where b̂ counts each node's neighbours by starting label and by class of edge. Such rows are
 * long, nearly empty and all different, so they are held sparse.
 */
final class ClassEm {
    private static final double MIN_ETA = 1e-16;
    private static final double RELATIVE_CHANGE = 1e-6;
    private static final int MAX_STEPS = 2_000;
    private static final int NODES_PER_TASK = 4096;

    private final EdgeClasses classes;
    private final int n;
    private final int k;
    private final int stride;
    private final ThreadPool pool;
    private final SparseMatrix counts;
    private final SparseMatrix transposed;
    private final double[] posterior;

    ClassEm(Network network, EdgeClasses classes, int[] labels, int k, ThreadPool pool) {
        this.classes = classes;
        this.k = k;
        this.pool = pool;
        n = labels.length;
        stride = Kernels.padded(k);
        counts = blockCounts(network, labels);
        transposed = counts.transposed(classes.count() * k);
        posterior = new double[Math.multiplyExact(n, stride)];
        for (int node = 0; node < n; node++) {
            posterior[node * stride + labels[node]] = 1;
        }
    }

    private SparseMatrix blockCounts(Network network, int[] labels) {
        int[] starts = new int[n + 1];
        int[] columns = new int[(int) Math.min(network.neighbours().length, (long) n * k * classes.count())];
        float[] values = new float[columns.length];
        int[] place = new int[classes.count() * k];
        Arrays.fill(place, -1);
        int used = 0;
        for (int node = 0; node < n; node++) {
            for (int end = network.offsets()[node]; end < network.offsets()[node + 1]; end++) {
                int column = classes.at(end) * k + labels[network.neighbours()[end]];
                if (place[column] < starts[node]) {
                    columns[used] = column;
                    place[column] = used++;
                }
                values[place[column]]++;
            }
            starts[node + 1] = used;
        }
        return new SparseMatrix(starts, columns, values);
    }

    PaperFit.Mixture run() {
        double logLikelihood = Double.NEGATIVE_INFINITY;
        boolean settled = false;
        for (int step = 0; step < MAX_STEPS && !settled; step++) {
            double previous = logLikelihood;
            double[] logPi = Arrays.stream(Sums.ofColumns(posterior, stride, pool))
                    .map(size -> Math.log(size / n))
                    .toArray();
            logLikelihood = expect(logPi, logEta());
            settled = Math.abs(logLikelihood - previous) <= RELATIVE_CHANGE * Math.abs(logLikelihood);
        }
        return new PaperFit.Mixture(Rows.firstColumns(posterior, stride, k), logLikelihood, settled);
    }

    /** The share of each label among a community's neighbours, times the ratio of each class between the two. */
    private double[] logEta() {
        double[] expected = new double[transposed.rows() * stride];
        pool.forEachRange(
                transposed.rows(),
                k,
                (range, from, to) -> Kernels.BEST.multiply(expected, transposed, posterior, stride, from, to));
        double[] byLabel = ClassShares.total(expected, k * stride);
        double[] ends = ClassShares.total(byLabel, stride);
        double[] table = ClassShares.ratios(classes, expected, k, stride, false);
        Arrays.setAll(table, i -> {
            double eta = ends[i % stride] == 0 ? 0 : byLabel[i % byLabel.length] / ends[i % stride];
            return i % stride < k ? Math.log(Math.max(MIN_ETA, eta) * table[i]) : 0;
        });
        return table;
    }

    private double expect(double[] logPi, double[] logEta) {
        return pool.sumOverRanges(n, NODES_PER_TASK, 1, (sum, from, to) -> {
            Kernels.BEST.multiply(posterior, counts, logEta, stride, from, to);
            for (int node = from; node < to; node++) {
                for (int community = 0; community < k; community++) {
                    posterior[node * stride + community] += logPi[community];
                }
                sum[0] += Softmax.apply(posterior, node * stride, k);
            }
        })[0];
    }
}
