package dev.crossview.numeric;

import static dev.crossview.numeric.Kernels.FLOAT_ROW;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.VectorSpecies;

/** {@link Kernels#addFloatRows}. Only large networks load this class, and with it the Vector API's floats. */
final class VectorFloats {
    private static final VectorSpecies<Float> SPECIES = VectorKernels.SPECIES.withLanes(float.class);

    /** A call is this short so that the JIT compiles it early, and whole. */
    private static final int ROWS_PER_CALL = 256;

    private VectorFloats() {}

    static void addRows(float[] out, char[] targets, float[] table, int[] sources) {
        for (int from = 0; from < sources.length; from += ROWS_PER_CALL) {
            addSome(out, targets, table, sources, from, Math.min(sources.length, from + ROWS_PER_CALL));
        }
    }

    private static void addSome(float[] out, char[] targets, float[] table, int[] sources, int from, int to) {
        for (int i = from; i < to; i++) {
            int at = targets[i] * FLOAT_ROW;
            int source = sources[i] * FLOAT_ROW;
            for (int column = 0; column < FLOAT_ROW; column += SPECIES.length()) {
                fromArray(SPECIES, out, at + column)
                        .add(fromArray(SPECIES, table, source + column))
                        .intoArray(out, at + column);
            }
        }
    }
}
