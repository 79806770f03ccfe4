package dev.crossview.numeric;

import java.util.Arrays;

/** One run of Lloyd's k-means algorithm. Cluster sums are updated only for the points that move. */
final class Lloyd {
    private static final int ROWS_PER_TASK = 16_384;
    private static final int ROWS_IN_CACHE = 128;

    private final double[] points;
    private final int width;
    private final int k;
    private final int stride;
    private final double[] centres;
    private final double[] sums;
    private final int[] sizes;
    private final int[] labels;
    private final int[] nearest;

    /** Takes ownership of the row-major centres. */
    Lloyd(double[] points, int n, int width, double[] centres) {
        this.points = points;
        this.width = width;
        this.centres = centres;
        k = centres.length / width;
        stride = Kernels.padded(k);
        sums = new double[k * width];
        sizes = new int[k];
        labels = new int[n];
        nearest = new int[n];
        Arrays.fill(labels, -1);
    }

    void run(int maxSweeps, ThreadPool pool) {
        double[] slopes = new double[width * stride];
        double[] norms = new double[k];
        for (int sweep = 0; sweep < maxSweeps; sweep++) {
            // The nearest centre c to a point x has the least ‖c‖² − 2x·c.
            Arrays.fill(norms, 0);
            for (int i = 0; i < centres.length; i++) {
                slopes[i % width * stride + i / width] = -2 * centres[i];
                norms[i / width] += centres[i] * centres[i];
            }
            pool.forEachRange(labels.length, ROWS_PER_TASK, (range, from, to) -> assign(slopes, norms, from, to));
            if (!movePoints()) {
                return;
            }
            for (int i = 0; i < centres.length; i++) {
                centres[i] = sizes[i / width] == 0 ? centres[i] : sums[i] / sizes[i / width];
            }
        }
    }

    private void assign(double[] slopes, double[] norms, int from, int to) {
        double[] scores = new double[ROWS_IN_CACHE * stride];
        for (int first = from; first < to; first += ROWS_IN_CACHE) {
            int rows = Math.min(ROWS_IN_CACHE, to - first);
            Arrays.fill(scores, 0);
            Kernels.BEST.addProduct(scores, 0, points, first * width, width, 1, slopes, 0, rows, width, k, stride);
            for (int row = 0; row < rows; row++) {
                nearest[first + row] = least(scores, row * stride, norms, Math.max(0, labels[first + row]));
            }
        }
    }

    /** Starts from the point's own cluster: that settles ties, and the branch is rarely taken. */
    private int least(double[] scores, int from, double[] norms, int current) {
        int best = current;
        double least = scores[from + current] + norms[current];
        for (int cluster = 0; cluster < k; cluster++) {
            double score = scores[from + cluster] + norms[cluster];
            if (score < least) {
                least = score;
                best = cluster;
            }
        }
        return best;
    }

    private boolean movePoints() {
        boolean moved = false;
        for (int point = 0; point < labels.length; point++) {
            if (nearest[point] != labels[point]) {
                if (labels[point] >= 0) {
                    count(point, -1);
                }
                labels[point] = nearest[point];
                count(point, 1);
                moved = true;
            }
        }
        return moved;
    }

    private void count(int point, int sign) {
        sizes[labels[point]] += sign;
        for (int column = 0; column < width; column++) {
            sums[labels[point] * width + column] += sign * points[point * width + column];
        }
    }

    /** The within-cluster sum of squares, less the points' own squares, which no clustering changes. */
    double cost() {
        double cost = 0;
        for (int i = 0; i < centres.length; i++) {
            cost -= sizes[i / width] * centres[i] * centres[i];
        }
        return cost;
    }

    double[] centres() {
        return centres;
    }

    int[] labels() {
        return labels;
    }
}
