package dev.crossview.inference.coupling;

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
    private final Cover cover;
    private final double[] totals;
    private double threshold;
    private double lower;
    private double upper;

    Bracket(Marginals marginals) {
        this.marginals = marginals;
        best = new double[marginals.cells()];
        cover = new Cover(marginals);
        totals = new double[marginals.constraints()];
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
        marginals.sum(iterate.table, totals);
        double excess = 0;
        for (int constraint = 0; constraint < totals.length; constraint++) {
            excess = Math.max(excess, totals[constraint] / marginals.targets()[constraint] - 1);
        }
        double bound = value - terms * excess;
        if (bound > lower) {
            lower = bound;
            System.arraycopy(iterate.table, 0, best, 0, best.length);
        }
    }

    /** Takes in f and its gradient at the iterate's table. */
    void lowerUpper(double value, Iterate iterate, int terms) {
        double price = cover.price(iterate.gradient, iterate.duals);
        lowerUpper(terms == 0 ? 0 : value + terms * Math.log(price / terms));
    }

    /** Takes in a bound that was proven elsewhere. */
    void lowerUpper(double bound) {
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
