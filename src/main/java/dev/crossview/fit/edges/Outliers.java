package dev.crossview.fit.edges;

import dev.crossview.numeric.EigenSolver;
import dev.crossview.numeric.Eigenpairs;
import dev.crossview.numeric.Seeds;
import dev.crossview.numeric.SmallEigen;
import dev.crossview.numeric.Sums;
import dev.crossview.numeric.ThreadPool;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The singular vectors of one contrast that stand clear of its noise, which is measured by scrambling its signs. */
final class Outliers {
    private static final int LANCZOS_STEPS = 16;

    /** EM does the fine work, so rough vectors will do. */
    private static final int PRODUCTS = 15;

    /** The noise of a smaller network varies from one scrambling to the next, so it is averaged over several. */
    private static final int SMALL = 2_000;

    private static final int SCRAMBLINGS_IF_SMALL = 4;

    /** Enough to tell a few outliers from a crowd, and no dearer than fewer. */
    private static final int MIN_VALUES = 7;

    private static final double MIN_GAP = 1.25;

    private final ContrastMatrix matrix;
    private final long seed;
    private final ThreadPool pool;
    private final double noise;

    /** The share by which the largest singular value of noise may exceed its mean, which falls as n^−⅔. */
    private final double margin;

    /** The noise is taken to be {@code noiseShare} of what scrambling shows. */
    Outliers(ContrastMatrix matrix, double noiseShare, long seed, ThreadPool pool) {
        this.matrix = matrix;
        this.seed = seed;
        this.pool = pool;
        int scramblings = matrix.size() < SMALL ? SCRAMBLINGS_IF_SMALL : 1;
        double sum = 0;
        for (int i = 0; i < scramblings; i++) {
            sum += largest(matrix.scrambled(Seeds.stream(seed, "scrambling", i)));
        }
        noise = noiseShare * sum / scramblings;
        margin = 0.01 + 0.8 * StrictMath.pow(matrix.size(), -2.0 / 3);
    }

    /** Whether there is any. This costs a small share of {@link #vectors}. */
    boolean exist() {
        return largest(matrix) > (1 + margin) * noise;
    }

    /**
     * At most so many vectors. The length of each is the cosine that it is expected to have with the truth, by the
     * theory of spiked random matrices (Benaych-Georges and Nadakuditi 2011).
     */
    List<double[]> vectors(int most) {
        int n = matrix.size();
        Eigenpairs pairs = EigenSolver.smallest(
                matrix,
                Math.min(n, Math.max(most + 1, MIN_VALUES)),
                1,
                found -> found.products() >= PRODUCTS,
                seed,
                pool);
        double[] singular = Arrays.stream(pairs.values())
                .map(value -> Math.sqrt(Math.max(0, -value)))
                .toArray();
        double edge = (1 + margin / 2) * edgeOfNoise(singular);
        List<double[]> vectors = new ArrayList<>();
        for (int column = 0; column < Math.min(most, singular.length); column++) {
            double ratio = singular[column] / edge;
            if (ratio > 1) {
                double spike = ratio + Math.sqrt(ratio * ratio - 1);
                double cosine = Math.sqrt(1 - 1 / (spike * spike));
                double[] vector = new double[n];
                for (int node = 0; node < n; node++) {
                    vector[node] = cosine * pairs.vectors()[node * pairs.width() + column];
                }
                vectors.add(vector);
            }
        }
        return vectors;
    }

    /**
     * The entries of a dense matrix, such as correlations of a few observations, often have dependent noise, which
     * reaches further than scrambling shows. There, whatever lies below the last wide gap is taken for noise too.
     */
    private double edgeOfNoise(double[] singular) {
        for (int i = singular.length - 1; i > 0 && matrix.dense(); i--) {
            if (singular[i - 1] > MIN_GAP * Math.max(noise, singular[i])) {
                return Math.max(noise, singular[i]);
            }
        }
        return noise;
    }

    /** The largest singular value, by the Lanczos process on one random vector. */
    private double largest(ContrastMatrix of) {
        int n = of.size();
        double[] tridiagonal = new double[LANCZOS_STEPS * LANCZOS_STEPS];
        double[] previous = new double[n];
        double[] current = new double[n];
        double[] next = Seeds.stream(seed, "lanczos", 0).doubles(n, -1, 1).toArray();
        int steps = 0;
        for (double beta = norm(next); steps < LANCZOS_STEPS && beta > 1e-9; beta = norm(next), steps++) {
            for (int node = 0; node < n; node++) {
                previous[node] = current[node];
                current[node] = next[node] / beta;
            }
            of.multiply(current, next, 1, pool);
            double alpha = Sums.dot(current, next);
            for (int node = 0; node < n; node++) {
                next[node] -= alpha * current[node] + beta * previous[node];
            }
            tridiagonal[steps * LANCZOS_STEPS + steps] = alpha;
            if (steps > 0) {
                tridiagonal[steps * LANCZOS_STEPS + steps - 1] = beta;
                tridiagonal[(steps - 1) * LANCZOS_STEPS + steps] = beta;
            }
        }
        return Math.sqrt(
                Math.max(0, -SmallEigen.of(tridiagonal, steps, LANCZOS_STEPS).values()[0]));
    }

    private static double norm(double[] vector) {
        return Math.sqrt(Sums.dot(vector, vector));
    }
}
