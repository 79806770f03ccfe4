package dev.crossview.numeric;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/** The best of 30 runs of Lloyd's algorithm, each from a k-means++ start (Arthur and Vassilvitskii 2007). */
public final class KMeans {
    private static final int STARTS = 30;
    private static final int MOST_SWEEPS = 100;

    /** Above this many points the starts compete on a sample, and only the best is run on all of them. */
    private static final int SAMPLE = 20_000;

    private static final int MOST_FULL_SWEEPS = 15;

    private KMeans() {}

    /**
     * The cluster of each row of an {@code n × width} table, which is not modified. Clusters are left empty only where
     * there are fewer than k distinct points.
     */
    public static int[] labels(double[] points, int n, int width, int k, long seed, Workers workers) {
        int sampled = Math.min(n, Math.max(SAMPLE, 100 * k));
        double[] sample = sampled == n ? points : sample(points, n, width, sampled, seed);
        Lloyd[] runs = new Lloyd[STARTS];
        workers.forEach(STARTS, start -> {
            double[] centres = spreadCentres(sample, sampled, width, k, Seeds.stream(seed, "k-means", start));
            runs[start] = new Lloyd(sample, sampled, width, centres);
            runs[start].run(MOST_SWEEPS, Workers.SERIAL);
        });
        Lloyd best = runs[0];
        for (Lloyd run : runs) {
            best = run.cost() < best.cost() ? run : best;
        }
        if (sampled < n) {
            best = new Lloyd(points, n, width, best.centres());
            best.run(MOST_FULL_SWEEPS, workers);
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

    private static double[] spreadCentres(double[] points, int n, int width, int k, UniformRandomProvider random) {
        double[] centres = new double[k * width];
        double[] nearest = new double[n];
        Arrays.fill(nearest, Double.POSITIVE_INFINITY);
        int chosen = random.nextInt(n);
        for (int centre = 0; centre < k; centre++) {
            System.arraycopy(points, chosen * width, centres, centre * width, width);
            double remaining = random.nextDouble() * shortenDistances(nearest, points, width, chosen);
            chosen = 0;
            while (chosen < n - 1 && remaining >= nearest[chosen]) {
                remaining -= nearest[chosen++];
            }
        }
        return centres;
    }

    /** Lowers each squared distance to that from one more point, and returns their sum. */
    private static double shortenDistances(double[] nearest, double[] points, int width, int point) {
        double total = 0;
        for (int row = 0; row < nearest.length; row++) {
            double distance = 0;
            for (int column = 0; column < width; column++) {
                double difference = points[row * width + column] - points[point * width + column];
                distance += difference * difference;
            }
            nearest[row] = Math.min(nearest[row], distance);
            total += nearest[row];
        }
        return total;
    }
}
