package dev.crossview.inference;

import dev.crossview.view.Internal;

/**
 * The fitted association of the observed data. Its arrays are row-major over the communities of the tested views.
 *
 * @param c Ĉ
 * @param observed the nodes that the fitted joint table puts in each cell
 * @param expected the nodes that each cell gets on average under permutation
 * @param scores how far each cell is from independence, on the scale of {@link Outcome#cellMaxima}
 */
@Internal
public record Coupling(
        int[] shape, double[] c, double effectSize, double[] observed, double[] expected, double[] scores) {
    private static final double[] NO_CELLS = {};

    /** One with no cells. */
    static Coupling ofEffectSize(double effectSize) {
        return new Coupling(new int[0], NO_CELLS, effectSize, NO_CELLS, NO_CELLS, NO_CELLS);
    }
}
