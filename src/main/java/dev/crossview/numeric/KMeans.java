package dev.crossview.numeric;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/** The best of 30 runs of Lloyd's algorithm. */
public final class KMeans {
    private static final int STARTS = 30;
    private static final int MAX_SWEEPS = 100;

    /** Above this many points the starts compete on a sample, and only the best is run on all of them. */
    private static final int SAMPLE = 20_000;

    private static final int MAX_FULL_SWEEPS = 15;

    /** How each run picks the distinct points that are its first centres. */
    public enum Start {
        /** All equally likely. */
        UNIFORM,
        /** Far from each other, by k-means++ (Arthur and Vassilvitskii 2007). It finds small clusters more often. */
        SPREAD
    }

    private KMeans() {}

    /**
     * The cluster of each row of an {@code n × width} table, which is not modified. Clusters are left empty only where
     * there are fewer than k distinct points.
     */
    public static int[] labels(double[] points, int n, int width, int k, long seed, ThreadPool pool) {
        return labels(points, n, width, k, Start.SPREAD, seed, pool);
    }

    public static int[] labels(double[] points, int n, int width, int k, Start kind, long seed, ThreadPool pool) {
        int sampled = Math.min(n, Math.max(SAMPLE, 100 * k));
        double[] sample = sampled == n ? points : sample(points, n, width, sampled, seed);
        Lloyd[] runs = new Lloyd[STARTS];
        pool.forEach(STARTS, start -> {
            double[] centres = firstCentres(sample, sampled, width, k, kind, Seeds.stream(seed, "k-means", start));
            runs[start] = new Lloyd(sample, sampled, width, centres);
            runs[start].run(MAX_SWEEPS, ThreadPool.SERIAL);
        });
        Lloyd best = runs[0];
        for (Lloyd run : runs) {
            best = run.cost() < best.cost() ? run : best;
        }
        if (sampled < n) {
            best = new Lloyd(points, n, width, best.centres());
            best.run(MAX_FULL_SWEEPS, pool);
        }
        return best.labels();
    }

    private static double[] sample(double[] points, int n, int width, int size, long seed) {
        UniformRandomProvider random = Seeds.stream(seed, "k-means sample", 0);
        double[] sample = new double[size * width];
        int taken = 0;
        for (int row = 0; taken < size; row++) {
            if (random.nextInt(n - row) < size - taken) {
                System.arraycopy(points, row * width, sample, taken++ * width, width);
            }
        }
        return sample;
    }

    private static double[] firstCentres(
            double[] points, int n, int width, int k, Start kind, UniformRandomProvider random) {
        double[] centres = new double[k * width];
        double[] chances = new double[n];
        Arrays.fill(chances, Double.POSITIVE_INFINITY);
        int chosen = random.nextInt(n);
        for (int centre = 0; centre < k; centre++) {
            System.arraycopy(points, chosen * width, centres, centre * width, width);
            double remaining = random.nextDouble() * lowerChances(chances, points, width, chosen, kind);
            chosen = 0;
            while (chosen < n - 1 && remaining >= chances[chosen]) {
                remaining -= chances[chosen++];
            }
        }
        return centres;
    }

    /** Updates each point's chance of being the next centre, now that one more is taken, and returns their sum. */
    private static double lowerChances(double[] chances, double[] points, int width, int point, Start kind) {
        double total = 0;
        for (int row = 0; row < chances.length; row++) {
            double distance = 0;
            // A uniform start needs to know only whether a point differs.
            for (int column = 0; column < width && (kind == Start.SPREAD || distance == 0); column++) {
                double difference = points[row * width + column] - points[point * width + column];
                distance += difference * difference;
            }
            double chance = kind == Start.SPREAD || distance == 0 ? distance : 1;
            if (chance < chances[row]) {
                chances[row] = chance;
            }
            total += chances[row];
        }
        return total;
    }
}
