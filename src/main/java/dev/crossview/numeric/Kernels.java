package dev.crossview.numeric;

/**
 * The hot loops, on row-major arrays whose rows are padded with zeros to a multiple of {@link #LANES}.
 *
 * <p>Every implementation gives the same bits. Each output element is a sum taken in a stated order, of products that
 * are rounded before they are added. That rules out fused multiply-adds, which are emulated very slowly where the CPU
 * lacks them, and the Vector API's lane reductions, whose order changes when the JIT compiles them.
 */
public sealed interface Kernels permits ScalarKernels, VectorKernels {
    /** Doubles in the widest vector. */
    int LANES = 8;

    /** Vector kernels if the JVM has the module {@code jdk.incubator.vector}, and scalar ones otherwise. */
    Kernels BEST = choose();

    static int padded(int columns) {
        return (columns + LANES - 1) / LANES * LANES;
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

    /** Such as "scalar" or "512-bit vector". */
    String name();

    /**
     * C += A·B, adding in order of depth. A(row, d) is {@code a[aFrom + row * rowStep + d * depthStep]}, so a
     * transpose costs nothing. Rows of B and C are {@code stride} apart, and {@code width} of their columns are used.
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

    /** Like {@link #sumRows} from the start of out, with one weight for each member, counted from the first. */
    void sumWeightedRows(double[] out, double[] table, int width, RowGroups groups, int from, int to, double[] weights);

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
     * For each member of these groups, counted from the first, writes {@link #LANES} partial sums of the dot product of
     * its row of the table with its group's row of {@code factors}, also counted from the first.
     */
    void partialDots(double[] out, double[] table, int width, RowGroups groups, int from, int to, double[] factors);
}
