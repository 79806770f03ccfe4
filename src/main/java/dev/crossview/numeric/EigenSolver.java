package dev.crossview.numeric;

import java.util.Arrays;
import java.util.function.Predicate;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The smallest eigenpairs of a symmetric operator, by Chebyshev-filtered subspace iteration (Zhou, Saad, Tiago and
 * Chelikowsky 2006). It iterates a whole block of random vectors, so it finds a repeated eigenvalue as often as it is
 * wanted, where Lanczos finds it once.
 */
public final class EigenSolver {
    /** A filter that spread the block's scales further than this would drown its last vectors in rounding. */
    private static final double LOG_MOST_AMPLIFICATION = Math.log(1e7);

    /** The least share of the spectrum between the wanted values and the damped ones, which clusters would close. */
    private static final double MIN_GAP = 1e-3;

    private static final int FIRST_DEGREE = 6;
    private static final int MAX_DEGREE = 48;

    private final SymmetricOperator operator;
    private final int wanted;
    private final TallBlocks blocks;
    private double[] basis;
    private double[] previous;
    private final double[] product;
    private int products;

    private EigenSolver(SymmetricOperator operator, int wanted, int columns, ThreadPool pool) {
        this.operator = operator;
        this.wanted = wanted;
        blocks = new TallBlocks(operator.size(), columns, Kernels.padded(columns), pool);
        basis = blocks.allocate();
        previous = blocks.allocate();
        product = blocks.allocate();
    }

    /**
     * Iterates until the pairs are good enough for the caller, or exact to rounding. The caller's test must also give
     * up at some number of products.
     *
     * @param spare the least number of extra vectors to iterate; more of them speed up close eigenvalues
     */
    public static Eigenpairs smallest(
            SymmetricOperator operator,
            int wanted,
            int spare,
            Predicate<Eigenpairs> enough,
            long seed,
            ThreadPool pool) {
        if (wanted < 1 || wanted > operator.size()) {
            throw new IllegalArgumentException(wanted + " eigenpairs of a matrix of size " + operator.size());
        }
        int columns = Math.min(operator.size(), Kernels.padded(wanted + spare));
        return new EigenSolver(operator, wanted, columns, pool).solve(enough, seed);
    }

    private Eigenpairs solve(Predicate<Eigenpairs> enough, long seed) {
        UniformRandomProvider random = Seeds.stream(seed, "eigenvectors", 0);
        for (int row = 0; row < blocks.rows(); row++) {
            for (int column = 0; column < blocks.columns(); column++) {
                basis[row * blocks.width() + column] = random.nextDouble() - 0.5;
            }
        }
        for (int degree = FIRST_DEGREE; ; degree = Math.min(MAX_DEGREE, degree + degree / 2)) {
            double[] values = rayleighRitz();
            double[] residuals = blocks.distances(product, basis, values);
            Eigenpairs pairs = new Eigenpairs(
                    Arrays.copyOf(values, wanted), Arrays.copyOf(residuals, wanted), basis, blocks.width(), products);
            double scale = Math.max(Math.abs(values[0]), Math.abs(operator.upperBound()));
            if (pairs.residualsBelow(1e-10 * scale) || enough.test(pairs)) {
                return pairs;
            }
            filter(values, degree);
        }
    }

    /** Turns the basis into Ritz vectors, and leaves their images in {@link #product}. */
    private double[] rayleighRitz() {
        blocks.orthonormalise(basis);
        multiply();
        SmallEigen eigen = SmallEigen.of(blocks.innerProducts(basis, product), blocks.columns(), blocks.width());
        blocks.rotate(basis, eigen.vectors());
        blocks.rotate(product, eigen.vectors());
        return eigen.values();
    }

    /** Applies a Chebyshev polynomial that is small from the block's last value to the top of the spectrum. */
    private void filter(double[] values, int maxDegree) {
        double spread = operator.upperBound() - values[0];
        double top = operator.upperBound() + 2 * MIN_GAP * spread;
        double cut = Math.max(values[values.length - 1], values[wanted - 1] + MIN_GAP * spread);
        double centre = (top + cut) / 2;
        double radius = (top - cut) / 2;
        double lowest = (centre - values[0]) / radius;
        double growth = Math.log(lowest + Math.sqrt(lowest * lowest - 1));
        int degree = (int) Math.max(1, Math.min(maxDegree, LOG_MOST_AMPLIFICATION / growth));
        for (int step = 0; step < degree; step++) {
            if (step > 0) {
                multiply();
            }
            double factor = (step == 0 ? 1 : 2) / radius;
            blocks.combine(factor, product, -factor * centre, basis, step == 0 ? 0 : -1, previous);
            double[] next = previous;
            previous = basis;
            basis = next;
        }
    }

    private void multiply() {
        operator.multiply(basis, product, blocks.width(), blocks.pool());
        products++;
    }
}
