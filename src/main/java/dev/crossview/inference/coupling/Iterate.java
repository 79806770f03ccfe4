package dev.crossview.inference.coupling;

import java.util.Arrays;

/** Where one thread's solver stands, and the work arrays that its stages share. */
final class Iterate {
    /** Π. */
    final double[] table;

    /** ∇f(Π). */
    final double[] gradient;

    /** α and β: one multiplier for each constraint. */
    final double[] duals;

    /** αₖ + βₖ′ of each cell, which the optimum's gradient meets where Π is positive and stays below elsewhere. */
    final double[] prices;

    final double[] step;
    final double[] pull;
    final double[] diagonal;
    final double[] perConstraint;
    final double[] unknowns;

    private final Marginals marginals;

    Iterate(Marginals marginals) {
        this.marginals = marginals;
        table = new double[marginals.cells()];
        gradient = new double[marginals.cells()];
        prices = new double[marginals.cells()];
        step = new double[marginals.cells()];
        pull = new double[marginals.cells()];
        diagonal = new double[marginals.cells()];
        duals = new double[marginals.constraints()];
        perConstraint = new double[marginals.constraints()];
        unknowns = new double[marginals.cells() + marginals.constraints()];
    }

    /** Goes to independence, with the prices that a gradient of {@code terms} in every cell would have. */
    void reset(int terms) {
        System.arraycopy(marginals.independence(), 0, table, 0, table.length);
        Arrays.fill(duals, 0);
        Arrays.fill(duals, 0, marginals.firstConstraint(1), terms);
        Arrays.fill(prices, terms);
    }

    /** Solves for the step that the gradient alone asks for. */
    void followGradient(StepSystem system) {
        for (int cell = 0; cell < pull.length; cell++) {
            pull[cell] = gradient[cell] - prices[cell];
        }
        system.solve(pull, this);
    }

    /**
     * Changes the step so that going a length along it is like going that far several times. Shrinking cells then shrink
     * geometrically and stay positive. The next plain step mends the marginals.
     */
    void stretch(double length, int times) {
        for (int cell = 0; times > 1 && cell < table.length; cell++) {
            double factor = 1 + length * step[cell] / table[cell];
            double power = factor;
            for (int time = 1; time < times; time++) {
                power *= factor;
            }
            step[cell] = factor > 1 ? times * step[cell] : (Math.max(power, 0.01 * factor) - 1) * table[cell] / length;
        }
    }

    void advance(double length) {
        for (int cell = 0; cell < table.length; cell++) {
            table[cell] += length * step[cell];
        }
    }

    /** The length at which a step first takes some positive value to zero. */
    static double reach(double[] values, double[] step) {
        double reach = Double.POSITIVE_INFINITY;
        for (int i = 0; i < values.length; i++) {
            if (values[i] < -step[i] * reach) {
                reach = -values[i] / step[i];
            }
        }
        return reach;
    }
}
