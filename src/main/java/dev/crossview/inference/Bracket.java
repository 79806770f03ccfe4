package dev.crossview.inference;

import java.util.Arrays;

/**
 * Proven bounds on max f. They rest on concavity alone, so they hold however an iterate was reached.
 *
 * <p>Above: for any α and β with αₖ + βₖ′ ≥ ∇f(Π) in every cell, max f ≤ f(Π) + n·log((α·π̂¹ + β·π̂²)/n). Below: f grows
 * with every cell, so if no marginal of Π is above 1 + ε times its target, max f ≥ f(Π) − n·log(1 + ε).
 */
final class Bracket {
    /** The width at which a statistic counts as solved. */
    static final double GAP = 1e-6;

    private final Marginals marginals;
    private final double[] best;
    private final double[] shortfall;
    private final double[] raise;
    private double threshold;
    private double lower;
    private double upper;

    Bracket(Marginals marginals) {
        this.marginals = marginals;
        best = new double[marginals.cells()];
        shortfall = new double[marginals.cells()];
        raise = new double[marginals.constraints()];
    }

    /** Starts from independence, where f is 0. A threshold of NaN is never excluded. */
    void reset(double newThreshold) {
        threshold = newThreshold;
        lower = 0;
        upper = Double.POSITIVE_INFINITY;
        System.arraycopy(marginals.independence(), 0, best, 0, best.length);
    }

    /** Takes in f at the iterate's table. */
    void raiseLower(double value, Iterate iterate, int terms) {
        marginals.sum(iterate.table, raise);
        double excess = 0;
        for (int constraint = 0; constraint < raise.length; constraint++) {
            excess = Math.max(excess, raise[constraint] / marginals.targets()[constraint] - 1);
        }
        double bound = value - terms * excess;
        if (bound > lower) {
            lower = bound;
            System.arraycopy(iterate.table, 0, best, 0, best.length);
        }
    }

    /**
     * Takes in f and its gradient at the iterate's table. The iterate's duals are only a guess: they are moved, one
     * view at a time, to the least values that cover the gradient.
     */
    void lowerUpper(double value, Iterate iterate, int terms) {
        marginals.spread(iterate.duals, shortfall);
        for (int cell = 0; cell < shortfall.length; cell++) {
            shortfall[cell] = iterate.gradient[cell] - shortfall[cell];
        }
        Arrays.fill(raise, Double.NEGATIVE_INFINITY);
        for (int view = 0; view < marginals.views(); view++) {
            int[] constraintOf = marginals.constraintOf(view);
            for (int cell = 0; cell < shortfall.length; cell++) {
                raise[constraintOf[cell]] = Math.max(raise[constraintOf[cell]], shortfall[cell]);
            }
            for (int cell = 0; cell < shortfall.length; cell++) {
                shortfall[cell] -= raise[constraintOf[cell]];
            }
        }
        double price = 0;
        for (int constraint = 0; constraint < raise.length; constraint++) {
            price += (iterate.duals[constraint] + raise[constraint]) * marginals.targets()[constraint];
        }
        double bound = terms == 0 ? 0 : value + terms * Math.log(price / terms);
        if (bound < upper) {
            upper = bound;
        }
    }

    double lower() {
        return lower;
    }

    double gap() {
        return upper - lower;
    }

    /** The table at which the lower bound was reached. */
    double[] best() {
        return best;
    }

    /** Whether it has closed, or lies wholly on one side of the threshold. */
    boolean done() {
        return gap() <= GAP || upper < threshold || lower >= threshold;
    }

    /** A bracket that closed around the threshold counts as reaching it. */
    boolean reaches(double value) {
        return upper >= value;
    }
}
