package dev.crossview.inference.coupling;

import dev.crossview.numeric.SignedCholesky;
import java.util.Arrays;

/**
 * The linear system behind every step of the solver: (H + D)·step + Aᵀ·duals = pull, and A·(table + step) = π̂. A holds
 * the marginal constraints, H is a curvature and D a positive diagonal. Where D dwarfs H, as it does in cells on their
 * way to zero, H is cut to its diagonal and the cell leaves the dense part of the system.
 */
final class StepSystem {
    private final Marginals marginals;
    private final SignedCholesky factors;

    /** Each constraint's place among the unknowns. Every view but the first has one that the others imply, at −1. */
    private final int[] unknownOf;

    private final int duals;
    private final int[] denseCells;

    /** 1/(H + D) of each cell that is not dense, and 0 of each that is. */
    private final double[] inverseDiagonal;

    private int dense;

    /** The upper triangle of H over the dense cells, row after row. Most steps have the same as the last. */
    private double[] block = new double[0];

    /** A system that can hold so many dense cells. */
    StepSystem(Marginals marginals, int maxDense) {
        this.marginals = marginals;
        unknownOf = new int[marginals.constraints()];
        double[] targets = marginals.targets();
        for (int view = 1; view < marginals.views(); view++) {
            int largest = marginals.firstConstraint(view);
            for (int constraint = largest; constraint < marginals.firstConstraint(view + 1); constraint++) {
                largest = targets[constraint] > targets[largest] ? constraint : largest;
            }
            unknownOf[largest] = -1;
        }
        int count = 0;
        for (int constraint = 0; constraint < unknownOf.length; constraint++) {
            unknownOf[constraint] = unknownOf[constraint] < 0 ? -1 : count++;
        }
        duals = count;
        factors = new SignedCholesky(maxDense + duals);
        denseCells = new int[maxDense];
        inverseDiagonal = new double[marginals.cells()];
    }

    /**
     * Factorises, keeping in the dense part the cells whose H is more than a share of their D.
     *
     * @param sameCurvature whether H is that of the last call
     */
    void factorise(Curvature curvature, boolean sameCurvature, double[] diagonal, double share) {
        if (chooseDense(curvature, diagonal, share) || !sameCurvature) {
            copyBlock(curvature);
        }
        factors.clear(dense + duals);
        for (int row = 0, from = 0; row < dense; from += dense - row++) {
            int cell = denseCells[row];
            factors.setRow(row, block, from, dense - row);
            factors.add(row, row, diagonal[cell]);
            for (int view = 0; view < marginals.views(); view++) {
                int unknown = unknownOf[marginals.constraintOf(view)[cell]];
                if (unknown >= 0) {
                    factors.add(row, dense + unknown, 1);
                }
            }
        }
        for (int first = 0; first < marginals.views(); first++) {
            for (int second = first; second < marginals.views(); second++) {
                eliminateDiagonalCells(marginals.constraintOf(first), marginals.constraintOf(second));
            }
        }
        factors.factorise(dense);
    }

    /** Returns whether the dense cells have changed. */
    private boolean chooseDense(Curvature curvature, double[] diagonal, double share) {
        int count = 0;
        int changes = 0;
        for (int cell = 0; cell < diagonal.length; cell++) {
            double own = curvature.between(cell, cell);
            if (own > share * diagonal[cell]) {
                changes |= denseCells[count] ^ cell;
                denseCells[count++] = cell;
                inverseDiagonal[cell] = 0;
            } else {
                inverseDiagonal[cell] = 1 / (own + diagonal[cell]);
            }
        }
        changes |= count ^ dense;
        dense = count;
        return changes != 0;
    }

    private void copyBlock(Curvature curvature) {
        if (block.length < Hessian.pairs(dense)) {
            block = new double[Hessian.pairs(Math.min(denseCells.length, dense + dense / 4))];
        }
        for (int row = 0, at = 0; row < dense; at += dense - row++) {
            copyRow(curvature, row, at - row);
        }
    }

    private void copyRow(Curvature curvature, int row, int at) {
        for (int column = row; column < dense; column++) {
            block[at + column] = curvature.between(denseCells[row], denseCells[column]);
        }
    }

    private void eliminateDiagonalCells(int[] first, int[] second) {
        for (int cell = 0; cell < inverseDiagonal.length; cell++) {
            int row = unknownOf[first[cell]];
            int column = unknownOf[second[cell]];
            if (row >= 0 && column >= 0) {
                factors.add(dense + row, dense + column, -inverseDiagonal[cell]);
            }
        }
    }

    /**
     * Writes the iterate's step and corrects its duals. The pull is given net of the present duals, so that it shrinks
     * with the error and rounding shrinks with it. This object is only read, so threads may share it.
     */
    void solve(double[] netPull, Iterate iterate) {
        double[] step = iterate.step;
        double[] totals = iterate.perConstraint;
        double[] unknowns = iterate.unknowns;
        for (int cell = 0; cell < step.length; cell++) {
            step[cell] = iterate.table[cell] + netPull[cell] * inverseDiagonal[cell];
        }
        marginals.sum(step, totals);
        for (int row = 0; row < dense; row++) {
            unknowns[row] = netPull[denseCells[row]];
        }
        for (int constraint = 0; constraint < totals.length; constraint++) {
            if (unknownOf[constraint] >= 0) {
                unknowns[dense + unknownOf[constraint]] = marginals.targets()[constraint] - totals[constraint];
            }
        }
        factors.solve(unknowns);
        Arrays.fill(totals, 0);
        for (int constraint = 0; constraint < totals.length; constraint++) {
            if (unknownOf[constraint] >= 0) {
                totals[constraint] = unknowns[dense + unknownOf[constraint]];
                iterate.duals[constraint] += totals[constraint];
            }
        }
        marginals.spread(totals, step);
        for (int cell = 0; cell < step.length; cell++) {
            iterate.prices[cell] += step[cell];
            step[cell] = (netPull[cell] - step[cell]) * inverseDiagonal[cell];
        }
        for (int row = 0; row < dense; row++) {
            step[denseCells[row]] = unknowns[row];
        }
    }
}
