package dev.crossview.numeric;

/**
 * The hot loops, on row-major arrays whose rows are padded with zeros to a {@link #padded} width.
 *
 * <p>Every implementation gives the same bits. Each output element is a sum taken in a stated order, of products that
 * are rounded before they are added. That rules out fused multiply-adds, which are emulated very slowly where the CPU
 * lacks them, and the Vector API's lane reductions, whose order changes when the JIT compiles them.
 */
public sealed interface Kernels permits ScalarKernels, VectorKernels {
    /** Doubles in the widest vector that is used. Wider ones would mostly carry padding, since K is small. */
    int LANES = 4;

    /** The floats in a row of {@link #addFloatRows}: one cache line. */
    int FLOAT_ROW = 16;

    /** Vector kernels if the JVM has the module {@code jdk.incubator.vector}, and scalar ones otherwise. */
    Kernels BEST = choose();

    /** A whole number of vectors, and at least two. */
    static int padded(int columns) {
        return Math.max(2, (columns + LANES - 1) / LANES) * LANES;
    }

    static Kernels scalar() {
        return new ScalarKernels();
    }

    private static Kernels choose() {
        boolean available =
                ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
        return available && !Boolean.getBoolean("crossview.scalar") && VectorKernels.accelerated()
                ? new VectorKernels()
                : scalar();
    }

    /** Such as "scalar" or "256-bit vector". */
    String name();

    /**
     * C += A·B, adding in order of depth. A(row, d) is {@code a[aFrom + row * rowStep + d * depthStep]} and one
     * of those steps is 1, so a transpose costs nothing. Rows of B and C are {@code stride} apart. Their first {@code width} columns are used, and
     * perhaps some of the padding after those.
     */
    void addProduct(
            double[] c,
            int cFrom,
            double[] a,
            int aFrom,
            int rowStep,
            int depthStep,
            double[] b,
            int bFrom,
            int rows,
            int depth,
            int width,
            int stride);

    /** For each group from {@code from} to {@code to}, writes the sum of its rows of the table; out starts at outFrom. */
    void sumRows(double[] out, int outFrom, double[] table, int width, RowGroups groups, int from, int to);

    /** Writes some rows of a sparse matrix times a table, to the same rows of out. Terms are added as they are stored. */
    void multiply(double[] out, SparseMatrix matrix, double[] table, int width, int from, int to);

    /**
     * For each group from {@code from} to {@code to}, writes the sum of its rows of the table, each times its weight.
     * Members and groups are counted from the first.
     */
    void sumScaledRows(double[] out, double[] table, int width, RowGroups groups, double[] weights, int from, int to);

    /** For each i in order, adds row {@code sources[i]} of the table to row {@code targets[i]} of out. */
    void addFloatRows(float[] out, char[] targets, float[] table, int[] sources);

    /** Writes {@code count} rows of the table end to end, each times its weight. */
    void scaleRows(
            double[] out,
            double[] table,
            int width,
            int[] rows,
            int from,
            int count,
            double[] weights,
            int weightsFrom);

    /**
     * Divides each member's weight by (its row of the table · its group's row), then replaces each group's row by the
     * weighted sum of its members' rows. Members and groups are counted from the first. A dot product is
     * (p₀ + p₂) + (p₁ + p₃), where pⱼ sums every fourth column from j on.
     */
    void weighRows(double[] groupRows, double[] weights, double[] table, int width, RowGroups groups, int from, int to);
}
