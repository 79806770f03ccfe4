package dev.crossview.inference.coupling;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Maximises f(Π) over the tables with the right marginals, until the {@link Bracket} is done. Cheap stages come first,
 * since most permutations are decided in a few passes over the nodes. The path does not depend on the threshold, so a
 * solve that stops early is the beginning of the full one and must agree with it.
 */
final class CouplingSolver {
    /** Steps with the fixed curvature go on while each cuts the gap by this factor. */
    private static final double MIN_PROGRESS = 0.5;

    private final Likelihood likelihood;
    private final Pace pace;
    private final @Nullable StepSystem nearIndependence;
    private final @Nullable CurvedBound curvedBound;
    private final StepSystem diagonalSystem;
    private final Iterate iterate;
    private final Bracket bracket;
    private final double[] firstGradient;
    private @Nullable InteriorPoint interiorPoint;
    private double value;

    /** A solver for one thread. {@code nearIndependence} comes from {@link #nearIndependence(Layout)}. */
    CouplingSolver(Likelihood likelihood, Pace pace, @Nullable StepSystem nearIndependence) {
        Marginals marginals = likelihood.marginals();
        this.nearIndependence = nearIndependence;
        this.likelihood = likelihood;
        this.pace = pace;
        curvedBound = likelihood instanceof JointLikelihood inBlocks ? CurvedBound.of(inBlocks) : null;
        diagonalSystem = new StepSystem(marginals, 0);
        iterate = new Iterate(marginals);
        bracket = new Bracket(marginals);
        firstGradient = new double[marginals.cells()];
    }

    /**
     * Near independence the Hessian is close to (UᵀU ⊗ VᵀV)/n, which no permutation changes, so it is factorised once.
     * It is no guide where some cell expects only a few nodes, and then this returns null.
     */
    static @Nullable StepSystem nearIndependence(Layout layout) {
        Marginals marginals = layout.marginals();
        if (layout.nodes() * Arrays.stream(marginals.independence()).min().orElseThrow() < 5) {
            return null;
        }
        double[][] moments = new double[marginals.views()][];
        Arrays.setAll(moments, view -> layout.ratios(view).secondMoments());
        Curvature expected = (first, second) -> {
            double product = layout.nodes();
            for (int view = 0; view < moments.length; view++) {
                int row =
                        marginals.communityOf(view, first) * layout.ratios(view).width();
                product *= moments[view][row + marginals.communityOf(view, second)];
            }
            return product;
        };
        double[] ridge = new double[marginals.cells()];
        Arrays.setAll(ridge, cell -> 1e-9 * expected.between(cell, cell));
        StepSystem system = new StepSystem(marginals, marginals.cells());
        system.factorise(expected, false, ridge, 0);
        return system;
    }

    /**
     * Solves for one pairing of the nodes.
     *
     * @param threshold stop once the maximum is known to lie on one side of this; NaN to solve in full
     * @throws ArithmeticException if the bracket cannot be closed
     */
    void solve(int[][] order, double threshold) {
        likelihood.arrange(order);
        likelihood.gradientAtIndependence(firstGradient);
        bracket.reset(threshold);
        returnToIndependence();
        if (nearIndependence != null && !stepWithFixedCurvature(nearIndependence) && !bracket.done() && value <= 0) {
            returnToIndependence();
        }
        stepByEm();
        if (!bracket.done()) {
            if (interiorPoint == null) {
                interiorPoint = new InteriorPoint(likelihood, iterate, bracket, pace);
            }
            interiorPoint.close();
        }
    }

    Bracket bracket() {
        return bracket;
    }

    /** The gradient at independence of the last pairing solved. */
    double[] firstGradient() {
        return firstGradient;
    }

    int terms() {
        return likelihood.terms();
    }

    private void returnToIndependence() {
        iterate.reset(terms());
        System.arraycopy(firstGradient, 0, iterate.gradient, 0, firstGradient.length);
        value = 0;
        bracket.lowerUpper(value, iterate, terms());
    }

    private boolean stepWithFixedCurvature(StepSystem system) {
        double gap = Double.POSITIVE_INFINITY;
        while (!bracket.done()) {
            iterate.followGradient(system);
            bracket.lowerUpper(value, iterate, terms());
            if (curvedBound != null && !bracket.done() && CurvedBound.isPromising(iterate)) {
                bracket.lowerUpper(value + curvedBound.gap(iterate));
            }
            if (bracket.done()) {
                break;
            }
            if (bracket.gap() > MIN_PROGRESS * gap || Iterate.reach(iterate.table, iterate.step) < 1.05) {
                return false;
            }
            gap = bracket.gap();
            move(1);
        }
        return true;
    }

    /** EM's step is Π∘G/(αₖ + βₖ′). This is its linearisation in α and β, which meets the marginals exactly. */
    private void stepByEm() {
        for (int count = 0; count < pace.emStretches().length && !bracket.done(); count++) {
            for (int cell = 0; cell < iterate.table.length; cell++) {
                iterate.diagonal[cell] = Math.max(iterate.prices[cell], 0.1 * terms()) / iterate.table[cell];
            }
            diagonalSystem.factorise(Curvature.NONE, true, iterate.diagonal, 0);
            iterate.followGradient(diagonalSystem);
            bracket.lowerUpper(value, iterate, terms());
            if (!bracket.done()) {
                double length = Math.min(1, 0.95 * Iterate.reach(iterate.table, iterate.step));
                iterate.stretch(length, pace.emStretches()[count]);
                move(length);
            }
        }
    }

    private void move(double length) {
        iterate.advance(length);
        value = likelihood.evaluate(iterate.table, iterate.gradient, false);
        bracket.raiseLower(value, iterate, terms());
    }
}
