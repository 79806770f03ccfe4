package dev.crossview.inference.coupling;

import java.util.Arrays;

/**
 * Closes a bracket by Mehrotra's primal-dual Newton method. That has no guarantee on a curved objective, so if it
 * stalls, a damped barrier method takes over: slower, but sure to converge because −f is self-concordant.
 */
final class InteriorPoint {
    private static final int MAX_MEHROTRA_STEPS = 40;
    private static final int MAX_BARRIER_STEPS = 2_000;

    /** A cell whose curvature is below this share of its barrier's is treated as independent of the others. */
    private static final double DENSE_SHARE = 0.05;

    private final Likelihood likelihood;
    private final Marginals marginals;
    private final Iterate iterate;
    private final Bracket bracket;
    private final Pace pace;
    private final StepSystem system;
    private final int cells;

    /** The multipliers of Π ≥ 0: how far each cell's gradient is below its price. */
    private final double[] slack;

    private final double[] slackStep;

    /** What each cell's Π·slack is steered to. */
    private final double[] aim;

    private double value;
    private boolean hessianIsNew;

    InteriorPoint(Likelihood likelihood, Iterate iterate, Bracket bracket, Pace pace) {
        this.pace = pace;
        this.likelihood = likelihood;
        this.iterate = iterate;
        this.bracket = bracket;
        marginals = likelihood.marginals();
        cells = marginals.cells();
        system = new StepSystem(marginals, cells);
        slack = new double[cells];
        slackStep = new double[cells];
        aim = new double[cells];
    }

    /** Goes on from the iterate, whose gradient and prices must be current. */
    void close() {
        followMehrotra();
        if (!bracket.done()) {
            followBarrier();
        }
        if (!bracket.done()) {
            throw new ArithmeticException("the coupling was solved only to a duality gap of " + bracket.gap());
        }
    }

    private void followMehrotra() {
        double mu = pace.barrierShare() * Math.min(bracket.gap(), likelihood.terms()) / cells;
        for (int cell = 0; cell < cells; cell++) {
            double below = Math.max(0, iterate.prices[cell] - iterate.gradient[cell]);
            // Cells that EM has driven far below the central path would block the first steps.
            iterate.table[cell] = Math.max(
                    iterate.table[cell], Math.min(0.1 * marginals.independence()[cell], mu / likelihood.terms()));
            slack[cell] = below + mu / iterate.table[cell];
        }
        for (int count = 0;
                count < MAX_MEHROTRA_STEPS && evaluate(count == 0 || count >= pace.stepsOnFirstHessian());
                count++) {
            factorise(DENSE_SHARE);
            mu = complementarity(0, 0);
            Arrays.fill(aim, 0);
            solve();
            double predicted = complementarity(
                    Math.min(1, Iterate.reach(iterate.table, iterate.step)),
                    Math.min(1, Iterate.reach(slack, slackStep)));
            double ratio = predicted / mu;
            double target = Math.max(mu * ratio * ratio * ratio, 0.01 * Bracket.GAP / cells);
            for (int cell = 0; cell < cells; cell++) {
                aim[cell] = target - iterate.step[cell] * slackStep[cell];
            }
            solve();
            double toBoundary = Math.max(0.99, 1 - mu * cells);
            double primal = Math.min(1, Math.min(0.9999, toBoundary) * Iterate.reach(iterate.table, iterate.step));
            double dual = Math.min(1, Math.min(0.9999, toBoundary) * Iterate.reach(slack, slackStep));
            iterate.advance(primal);
            for (int cell = 0; cell < cells; cell++) {
                slack[cell] += dual * slackStep[cell];
            }
        }
    }

    /** Maximises f + μ Σ log Π for ever smaller μ, from independence. */
    void followBarrier() {
        iterate.reset(likelihood.terms());
        double mu = Math.max(1, (double) likelihood.terms() / cells);
        for (int count = 0; count < MAX_BARRIER_STEPS && evaluate(true); count++) {
            for (int cell = 0; cell < cells; cell++) {
                slack[cell] = mu / iterate.table[cell];
                aim[cell] = mu;
            }
            factorise(0);
            solve();
            double gain = 0;
            for (int cell = 0; cell < cells; cell++) {
                gain += iterate.step[cell] * (iterate.gradient[cell] - iterate.prices[cell] + slack[cell]);
            }
            double decrement = Math.sqrt(Math.max(0, gain) / Math.min(1, mu));
            double damped = decrement < 0.25 ? 1 : 1 / (1 + decrement);
            iterate.advance(Math.min(damped, 0.99 * Iterate.reach(iterate.table, iterate.step)));
            if (decrement < 0.25) {
                mu = Math.max(mu / 4, 0.01 * Bracket.GAP / cells);
            }
        }
    }

    /** Updates the bracket at the iterate, and returns whether there is more to do. */
    private boolean evaluate(boolean newHessian) {
        hessianIsNew = newHessian;
        value = likelihood.evaluate(iterate.table, iterate.gradient, newHessian);
        bracket.raiseLower(value, iterate, likelihood.terms());
        bracket.lowerUpper(value, iterate, likelihood.terms());
        return !bracket.done() && Double.isFinite(value);
    }

    private void factorise(double denseShare) {
        for (int cell = 0; cell < cells; cell++) {
            iterate.diagonal[cell] = slack[cell] / iterate.table[cell];
        }
        system.factorise(likelihood.hessian(), !hessianIsNew, iterate.diagonal, denseShare);
    }

    private void solve() {
        for (int cell = 0; cell < cells; cell++) {
            iterate.pull[cell] = iterate.gradient[cell] - iterate.prices[cell] + aim[cell] / iterate.table[cell];
        }
        system.solve(iterate.pull, iterate);
        for (int cell = 0; cell < cells; cell++) {
            slackStep[cell] = (aim[cell] - slack[cell] * iterate.step[cell]) / iterate.table[cell] - slack[cell];
        }
    }

    /** The mean of Π·slack after steps of these lengths. */
    private double complementarity(double primal, double dual) {
        double sum = 0;
        for (int cell = 0; cell < cells; cell++) {
            sum += (iterate.table[cell] + primal * iterate.step[cell]) * (slack[cell] + dual * slackStep[cell]);
        }
        return sum / cells;
    }
}
