package dev.crossview.numeric;

import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Kernels on the Vector API. Each inner loop has a small method of its own, and no vector is passed between methods:
 * when the JIT runs out of inlining budget it puts vectors on the heap, which costs a factor of twenty.
 */
final class VectorKernels implements Kernels {
    static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > LANES ? DoubleVector.SPECIES_256 : DoubleVector.SPECIES_PREFERRED;
    static final int STEP = SPECIES.length();

    static boolean accelerated() {
        return STEP >= 2;
    }

    @Override
    public String name() {
        return SPECIES.vectorBitSize() + "-bit vector";
    }

    @Override
    public void addProduct(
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
            int stride) {
        int row = rows & -4;
        int column = 0;
        for (; column + STEP < width; column += 2 * STEP) {
            if (rowStep == 1) {
                VectorTiles.ofColumns(c, cFrom + column, a, aFrom, depthStep, b, bFrom + column, row, depth, stride);
            } else {
                VectorTiles.ofRows(c, cFrom + column, a, aFrom, rowStep, b, bFrom + column, row, depth, stride);
            }
        }
        if (column < width) {
            fourRows(c, cFrom + column, a, aFrom, rowStep, depthStep, b, bFrom + column, row, depth, stride);
        }
        for (; row + 2 <= rows; row += 2) {
            for (column = 0; column < width; column += STEP) {
                twoRows(
                        c,
                        cFrom + row * stride + column,
                        a,
                        aFrom + row * rowStep,
                        rowStep,
                        depthStep,
                        b,
                        bFrom + column,
                        depth,
                        stride);
            }
        }
        if (row < rows) {
            for (int d = 0; d < depth; d++) {
                VectorRows.addScaled(
                        c,
                        cFrom + row * stride,
                        a[aFrom + row * rowStep + d * depthStep],
                        b,
                        bFrom + d * stride,
                        width);
            }
        }
    }

    private static void fourRows(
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
            int stride) {
        for (int row = 0; row < rows; row += 4) {
            int at = cFrom + row * stride;
            DoubleVector sum0 = fromArray(SPECIES, c, at);
            DoubleVector sum1 = fromArray(SPECIES, c, at + stride);
            DoubleVector sum2 = fromArray(SPECIES, c, at + 2 * stride);
            DoubleVector sum3 = fromArray(SPECIES, c, at + 3 * stride);
            for (int d = 0; d < depth; d++) {
                int source = bFrom + d * stride;
                int factor = aFrom + row * rowStep + d * depthStep;
                DoubleVector term = fromArray(SPECIES, b, source);
                sum0 = sum0.add(term.mul(a[factor]));
                sum1 = sum1.add(term.mul(a[factor + rowStep]));
                sum2 = sum2.add(term.mul(a[factor + 2 * rowStep]));
                sum3 = sum3.add(term.mul(a[factor + 3 * rowStep]));
            }
            sum0.intoArray(c, at);
            sum1.intoArray(c, at + stride);
            sum2.intoArray(c, at + 2 * stride);
            sum3.intoArray(c, at + 3 * stride);
        }
    }

    private static void twoRows(
            double[] c,
            int at,
            double[] a,
            int aFrom,
            int rowStep,
            int depthStep,
            double[] b,
            int bFrom,
            int depth,
            int stride) {
        DoubleVector sum0 = fromArray(SPECIES, c, at);
        DoubleVector sum1 = fromArray(SPECIES, c, at + stride);
        for (int d = 0; d < depth; d++) {
            DoubleVector source = fromArray(SPECIES, b, bFrom + d * stride);
            sum0 = sum0.add(source.mul(a[aFrom + d * depthStep]));
            sum1 = sum1.add(source.mul(a[aFrom + d * depthStep + rowStep]));
        }
        sum0.intoArray(c, at);
        sum1.intoArray(c, at + stride);
    }

    @Override
    public void sumRows(double[] out, int outFrom, double[] table, int width, RowGroups groups, int from, int to) {
        for (int done = 0; done < width; done += 4 * STEP) {
            switch ((width - done) / STEP) {
                case 1, 2 -> VectorGathers.sumTwo(out, outFrom, table, width, width - 2 * STEP, groups, from, to);
                case 3 -> VectorGathers.sumThree(out, outFrom, table, width, done, groups, from, to);
                default -> VectorGathers.sumFour(out, outFrom, table, width, done, groups, from, to);
            }
        }
    }

    @Override
    public void multiply(double[] out, SparseMatrix matrix, double[] table, int width, int from, int to) {
        int done = 0;
        for (; done + 4 * STEP <= width; done += 4 * STEP) {
            VectorSparseProducts.four(out, matrix, table, width, done, from, to);
        }
        for (; done < width; done += 2 * STEP) {
            VectorSparseProducts.two(out, matrix, table, width, Math.min(done, width - 2 * STEP), from, to);
        }
    }

    @Override
    public void sumScaledRows(
            double[] out, double[] table, int width, RowGroups groups, double[] weights, int from, int to) {
        VectorRows.sumScaled(out, table, width, groups, weights, from, to);
    }

    @Override
    public void addFloatRows(float[] out, char[] targets, float[] table, int[] sources) {
        VectorFloats.addRows(out, targets, table, sources);
    }

    @Override
    public void scaleRows(
            double[] out,
            double[] table,
            int width,
            int[] rows,
            int from,
            int count,
            double[] weights,
            int weightsFrom) {
        VectorRows.scale(out, table, width, rows, from, count, weights, weightsFrom);
    }

    @Override
    public void weighRows(
            double[] groupRows, double[] weights, double[] table, int width, RowGroups groups, int from, int to) {
        switch (STEP == LANES ? width / LANES : 0) {
            case 2 -> VectorGathers.weighTwo(groupRows, weights, table, groups, from, to);
            case 3 -> VectorGathers.weighThree(groupRows, weights, table, groups, from, to);
            case 4 -> VectorGathers.weighFour(groupRows, weights, table, groups, from, to);
            default -> VectorRows.weigh(groupRows, weights, table, width, groups, from, to);
        }
    }
}
