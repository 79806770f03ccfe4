package dev.crossview.inference.coupling;

import dev.crossview.numeric.SignedCholesky;
import dev.crossview.numeric.Sums;
import org.jspecify.annotations.Nullable;

/**
 * An upper bound on max f that shrinks with the square of the error, where a {@link Cover}'s shrinks only with the
 * error. On many nodes that saves half the passes of a full solve. One thread's.
 *
 * <p>Any part of −f is self-concordant, and the rest is convex. So with H the Hessian of a part, p the prices and
 * λ² = (∇f − p)ᵀH⁻¹(∇f − p), max f ≤ f(Π) + α·π̂¹ + β·π̂² − p·Π + λ² whenever λ ≤ 0.68 (Boyd and Vandenberghe 2004, §9.6.3).
 */
final class CurvedBound {
    /** The part is one block in so many. */
    private static final int SPACING = 32;

    /** With more cells, even a part's Hessian costs more than the passes that it saves. */
    private static final int MAX_CELLS = 256;

    private static final int MIN_NODES_A_CELL = 10;
    private static final double MAX_DECREMENT = 0.68;

    private final JointLikelihood likelihood;
    private final SignedCholesky factors;
    private final double[] residual;
    private final double[] solution;

    CurvedBound(JointLikelihood likelihood) {
        this.likelihood = likelihood;
        int cells = likelihood.marginals().cells();
        factors = new SignedCholesky(cells);
        residual = new double[cells];
        solution = new double[cells];
    }

    /** Null where it would not pay. */
    static @Nullable CurvedBound of(JointLikelihood likelihood) {
        int cells = likelihood.marginals().cells();
        boolean pays = cells <= MAX_CELLS && likelihood.layout.nodes() / SPACING >= MIN_NODES_A_CELL * cells;
        return pays ? new CurvedBound(likelihood) : null;
    }

    /** Whether it should close the bracket, judging by the Newton step that the iterate holds. */
    static boolean isPromising(Iterate iterate) {
        double gain = 0;
        for (int cell = 0; cell < iterate.step.length; cell++) {
            gain += (iterate.gradient[cell] - iterate.prices[cell]) * iterate.step[cell];
        }
        return 2 * SPACING * gain < Bracket.GAP;
    }

    /** How far max f can be above f at the iterate's table; infinite if the part does not tell. */
    double gap(Iterate iterate) {
        likelihood.samplePartOfHessian(iterate.table, SPACING);
        factors.clear(residual.length);
        for (int row = 0; row < residual.length; row++) {
            for (int column = row; column < residual.length; column++) {
                factors.add(row, column, likelihood.hessian().between(row, column));
            }
            residual[row] = iterate.gradient[row] - iterate.prices[row];
            solution[row] = residual[row];
        }
        factors.factorise(residual.length);
        factors.solve(solution);
        double squared = Sums.dot(residual, solution);
        if (!factors.hasFullRank() || squared > MAX_DECREMENT * MAX_DECREMENT) {
            return Double.POSITIVE_INFINITY;
        }
        return Sums.dot(iterate.duals, likelihood.marginals().targets())
                - Sums.dot(iterate.prices, iterate.table)
                + squared;
    }
}
