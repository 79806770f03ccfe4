package dev.crossview.numeric;

import static dev.crossview.numeric.VectorKernels.SPECIES;
import static dev.crossview.numeric.VectorKernels.STEP;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/**
 * Most of {@link Kernels#addProduct}, in tiles of four rows by two vectors. It is written out for A stored by columns and
 * by rows, since a step that is known to be 1 spares the JIT most bounds checks: a third of the instructions.
 */
final class VectorTiles {
    private VectorTiles() {}

    static void ofColumns(
            double[] c,
            int cFrom,
            double[] a,
            int aFrom,
            int depthStep,
            double[] b,
            int bFrom,
            int rows,
            int depth,
            int stride) {
        for (int row = 0; row < rows; row += 4) {
            int at = cFrom + row * stride;
            DoubleVector left0 = fromArray(SPECIES, c, at);
            DoubleVector right0 = fromArray(SPECIES, c, at + STEP);
            DoubleVector left1 = fromArray(SPECIES, c, at + stride);
            DoubleVector right1 = fromArray(SPECIES, c, at + stride + STEP);
            DoubleVector left2 = fromArray(SPECIES, c, at + 2 * stride);
            DoubleVector right2 = fromArray(SPECIES, c, at + 2 * stride + STEP);
            DoubleVector left3 = fromArray(SPECIES, c, at + 3 * stride);
            DoubleVector right3 = fromArray(SPECIES, c, at + 3 * stride + STEP);
            for (int d = 0; d < depth; d++) {
                int source = bFrom + d * stride;
                int factor = aFrom + row + d * depthStep;
                DoubleVector left = fromArray(SPECIES, b, source);
                DoubleVector right = fromArray(SPECIES, b, source + STEP);
                DoubleVector scale = broadcast(SPECIES, a[factor]);
                left0 = left0.add(left.mul(scale));
                right0 = right0.add(right.mul(scale));
                scale = broadcast(SPECIES, a[factor + 1]);
                left1 = left1.add(left.mul(scale));
                right1 = right1.add(right.mul(scale));
                scale = broadcast(SPECIES, a[factor + 2]);
                left2 = left2.add(left.mul(scale));
                right2 = right2.add(right.mul(scale));
                scale = broadcast(SPECIES, a[factor + 3]);
                left3 = left3.add(left.mul(scale));
                right3 = right3.add(right.mul(scale));
            }
            left0.intoArray(c, at);
            right0.intoArray(c, at + STEP);
            left1.intoArray(c, at + stride);
            right1.intoArray(c, at + stride + STEP);
            left2.intoArray(c, at + 2 * stride);
            right2.intoArray(c, at + 2 * stride + STEP);
            left3.intoArray(c, at + 3 * stride);
            right3.intoArray(c, at + 3 * stride + STEP);
        }
    }

    static void ofRows(
            double[] c,
            int cFrom,
            double[] a,
            int aFrom,
            int rowStep,
            double[] b,
            int bFrom,
            int rows,
            int depth,
            int stride) {
        for (int row = 0; row < rows; row += 4) {
            int at = cFrom + row * stride;
            DoubleVector left0 = fromArray(SPECIES, c, at);
            DoubleVector right0 = fromArray(SPECIES, c, at + STEP);
            DoubleVector left1 = fromArray(SPECIES, c, at + stride);
            DoubleVector right1 = fromArray(SPECIES, c, at + stride + STEP);
            DoubleVector left2 = fromArray(SPECIES, c, at + 2 * stride);
            DoubleVector right2 = fromArray(SPECIES, c, at + 2 * stride + STEP);
            DoubleVector left3 = fromArray(SPECIES, c, at + 3 * stride);
            DoubleVector right3 = fromArray(SPECIES, c, at + 3 * stride + STEP);
            for (int d = 0; d < depth; d++) {
                int source = bFrom + d * stride;
                int factor = aFrom + row * rowStep + d;
                DoubleVector left = fromArray(SPECIES, b, source);
                DoubleVector right = fromArray(SPECIES, b, source + STEP);
                DoubleVector scale = broadcast(SPECIES, a[factor]);
                left0 = left0.add(left.mul(scale));
                right0 = right0.add(right.mul(scale));
                scale = broadcast(SPECIES, a[factor + rowStep]);
                left1 = left1.add(left.mul(scale));
                right1 = right1.add(right.mul(scale));
                scale = broadcast(SPECIES, a[factor + 2 * rowStep]);
                left2 = left2.add(left.mul(scale));
                right2 = right2.add(right.mul(scale));
                scale = broadcast(SPECIES, a[factor + 3 * rowStep]);
                left3 = left3.add(left.mul(scale));
                right3 = right3.add(right.mul(scale));
            }
            left0.intoArray(c, at);
            right0.intoArray(c, at + STEP);
            left1.intoArray(c, at + stride);
            right1.intoArray(c, at + stride + STEP);
            left2.intoArray(c, at + 2 * stride);
            right2.intoArray(c, at + 2 * stride + STEP);
            left3.intoArray(c, at + 3 * stride);
            right3.intoArray(c, at + 3 * stride + STEP);
        }
    }
}
