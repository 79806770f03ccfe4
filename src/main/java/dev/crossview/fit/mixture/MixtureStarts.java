package dev.crossview.fit.mixture;

import dev.crossview.numeric.KMeans;
import dev.crossview.numeric.Points;
import dev.crossview.numeric.ThreadPool;
import java.util.Arrays;
import java.util.List;

/** Seeded starting labels for a Gaussian mixture, from the points' leading principal components. */
final class MixtureStarts {
    /** K means span fewer than K dimensions, so k-means loses little on this many and is much quicker. */
    private static final int MIN_COMPONENTS = 16;

    private final Points scores;
    private final long seed;
    private final ThreadPool pool;

    MixtureStarts(Points points, int largestK, long seed, ThreadPool pool) {
        scores = PrincipalComponents.of(points, Math.max(MIN_COMPONENTS, largestK), seed, pool);
        this.seed = seed;
        this.pool = pool;
    }

    /** k-means, which looks for the equal spheres of EII. */
    int[] spheres(int k) {
        return kMeans(scores, k);
    }

    /**
     * Starts for the other models too: k-means with every component given the same variance, which finds long thin
     * clusters, and equal slices along the first component, which no outlier can have to itself.
     */
    List<int[]> all(int k) {
        double[] whitening =
                Arrays.stream(scores.variances()).map(v -> 1 / Math.sqrt(v)).toArray();
        return List.of(spheres(k), kMeans(scores.scaledColumns(whitening), k), slices(k));
    }

    private int[] kMeans(Points points, int k) {
        return KMeans.labels(points.values(), points.n(), points.width(), k, seed, pool);
    }

    private int[] slices(int k) {
        double[] first = scores.scaledColumns(new double[] {1}).values();
        double[] sorted = Arrays.stream(first).sorted().toArray();
        return Arrays.stream(first)
                .mapToInt(score -> (int) ((long) Arrays.binarySearch(sorted, score) * k / sorted.length))
                .toArray();
    }
}
