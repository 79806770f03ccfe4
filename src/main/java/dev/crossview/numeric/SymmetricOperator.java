package dev.crossview.numeric;

/** A symmetric matrix that is only ever multiplied. */
public interface SymmetricOperator {
    int size();

    /** No eigenvalue is above this. The tighter it is, the faster {@link EigenSolver} converges. */
    double upperBound();

    /** Writes the product with a row-major block of {@code size() × width}. The block is not modified. */
    void multiply(double[] block, double[] product, int width, ThreadPool pool);

    /** A product in several steps, with a work array as large as the block. */
    @FunctionalInterface
    interface Steps {
        void multiply(double[] block, double[] work, double[] product, int width, ThreadPool pool);
    }

    static SymmetricOperator of(int size, double upperBound, Steps steps) {
        return new SymmetricOperator() {
            private double[] work = new double[0];

            @Override
            public int size() {
                return size;
            }

            @Override
            public double upperBound() {
                return upperBound;
            }

            @Override
            public void multiply(double[] block, double[] product, int width, ThreadPool pool) {
                work = work.length == block.length ? work : new double[block.length];
                steps.multiply(block, work, product, width, pool);
            }
        };
    }
}
