package dev.crossview.inference.coupling;

import java.util.Arrays;

/**
 * f(Π) = Σᵢ log(Uᵢᵀ Π Vᵢ) and its derivatives, under one pairing of the nodes. It belongs to one thread, and allocates
 * nothing after its first use.
 */
abstract sealed class Likelihood permits JointLikelihood, SparseLikelihood {
    protected final Layout layout;
    protected final Hessian hessian;
    protected final double[] innerTable;
    protected final int width;

    /** Where each cell lies in a padded outer × inner matrix. */
    private final int[] positionOf;

    Likelihood(Layout layout) {
        this.layout = layout;
        hessian = new Hessian(layout);
        innerTable = layout.inner().values();
        width = layout.inner().width();
        positionOf = new int[marginals().cells()];
        Arrays.setAll(positionOf, cell -> layout.outerIndexOf(cell) * width + layout.innerIndexOf(cell));
    }

    /** Pairs the nodes {@code order[0][i]}, {@code order[1][i]}, … for each i. The first order is the identity. */
    abstract void arrange(int[][] order);

    /** How many nodes f sums over. */
    abstract int terms();

    /** The gradient at independence, where every term's argument is 1 and f is 0. It comes before any other pass. */
    abstract void gradientAtIndependence(double[] gradient);

    /** Returns f at a table and writes its gradient. With {@code curvature}, also updates {@link #hessian()}. */
    abstract double evaluate(double[] table, double[] gradient, boolean curvature);

    final Hessian hessian() {
        return hessian;
    }

    final Marginals marginals() {
        return layout.marginals();
    }

    final void toMatrix(double[] table, double[] matrix) {
        for (int cell = 0; cell < table.length; cell++) {
            matrix[positionOf[cell]] = table[cell];
        }
    }

    final void toTable(double[] matrix, double[] table) {
        for (int cell = 0; cell < table.length; cell++) {
            table[cell] = matrix[positionOf[cell]];
        }
    }
}
