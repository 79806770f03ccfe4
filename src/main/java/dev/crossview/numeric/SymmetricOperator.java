package dev.crossview.numeric;

/** A symmetric matrix that is only ever multiplied. */
public interface SymmetricOperator {
    int size();

    /** No eigenvalue is above this. The tighter it is, the faster {@link EigenSolver} converges. */
    double upperBound();

    /** Writes the product with a row-major block of {@code size() × width}. The block is not modified. */
    void multiply(double[] block, double[] product, int width, ThreadPool pool);
}
