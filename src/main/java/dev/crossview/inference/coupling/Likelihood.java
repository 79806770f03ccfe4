package dev.crossview.inference.coupling;

/**
 * f(Π) = Σᵢ log(Uᵢᵀ Π Vᵢ) and its derivatives, under one pairing of the nodes. It belongs to one thread, and allocates
 * nothing after its first use.
 */
sealed interface Likelihood permits JointLikelihood, SparseLikelihood {
    /** Pairs the nodes {@code order[0][i]}, {@code order[1][i]}, … for each i. The first order is the identity. */
    void arrange(int[][] order);

    /** How many nodes f sums over. */
    int terms();

    /** The gradient at independence, where every term's argument is 1 and f is 0. It comes before any other pass. */
    void gradientAtIndependence(double[] gradient);

    /** Returns f at a table and writes its gradient. With {@code curvature}, also updates {@link #hessian()}. */
    double evaluate(double[] table, double[] gradient, boolean curvature);

    Hessian hessian();

    Marginals marginals();
}
