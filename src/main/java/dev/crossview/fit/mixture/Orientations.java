package dev.crossview.fit.mixture;

import dev.crossview.fit.mixture.CovarianceStructure.Part;
import dev.crossview.numeric.SmallEigen;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The orientation step of the models whose axes are not the columns (Celeux and Govaert 1995). */
final class Orientations {
    private final CovarianceStructure structure;
    private final Covariances covariances;
    private final int width;

    /** For each component, its axes as columns. */
    private DMatrixRMaj[] axes = new DMatrixRMaj[0];

    Orientations(CovarianceStructure structure, Covariances covariances, int width) {
        this.structure = structure;
        this.covariances = covariances;
        this.width = width;
    }

    /** Fits the axes, and the volumes and shapes with them, to scatter matrices. False if that fails. */
    boolean update(double[] sizes, DMatrixRMaj[] scatters) {
        if (structure.orientation() == Part.VARIABLE) {
            // Eigenvalues come in order, which is also the best pairing with a shared shape.
            SmallEigen[] own = Arrays.stream(scatters).map(this::decompose).toArray(SmallEigen[]::new);
            axes = Arrays.stream(own).map(this::vectors).toArray(DMatrixRMaj[]::new);
            double[][] spreads = Arrays.stream(own).map(SmallEigen::values).toArray(double[][]::new);
            return covariances.update(sizes, () -> spreads);
        }
        return covariances.update(sizes, () -> shareAxes(scatters));
    }

    DMatrixRMaj axes(int component) {
        return axes[component];
    }

    private double[][] shareAxes(DMatrixRMaj[] scatters) {
        boolean pool = structure.shape() == Part.EQUAL || axes.length == 0;
        DMatrixRMaj shared = pool ? pooledAxes(scatters) : axes[0];
        axes = new DMatrixRMaj[scatters.length];
        Arrays.fill(axes, shared);
        DMatrixRMaj[] turned = Arrays.stream(scatters)
                .map(scatter -> CommonOps_DDRM.multTransA(shared, CommonOps_DDRM.mult(scatter, shared, null), null))
                .toArray(DMatrixRMaj[]::new);
        for (int first = 0; !pool && first < width; first++) {
            for (int second = first + 1; second < width; second++) {
                turnPlane(shared, turned, first, second);
            }
        }
        double[][] spreads = new double[scatters.length][width];
        for (int component = 0; component < scatters.length; component++) {
            DMatrixRMaj scatter = turned[component];
            Arrays.setAll(spreads[component], axis -> scatter.get(axis, axis));
        }
        return spreads;
    }

    /** The best axes if the components share their shape too, and a start otherwise. */
    private DMatrixRMaj pooledAxes(DMatrixRMaj[] scatters) {
        DMatrixRMaj pooled = new DMatrixRMaj(width, width);
        for (int component = 0; component < scatters.length; component++) {
            CommonOps_DDRM.addEquals(pooled, 1 / covariances.volume(component), scatters[component]);
        }
        return vectors(decompose(pooled));
    }

    /**
     * EVE and VVE have no closed form, but the best turn of two axes in their plane does: the cost is a sinusoid in
     * twice the angle.
     */
    private void turnPlane(DMatrixRMaj shared, DMatrixRMaj[] turned, int first, int second) {
        double cosine = 0;
        double sine = 0;
        for (int component = 0; component < turned.length; component++) {
            double weight = 1 / covariances.variance(component, second) - 1 / covariances.variance(component, first);
            cosine += weight * (turned[component].get(first, first) - turned[component].get(second, second));
            sine += weight * 2 * turned[component].get(first, second);
        }
        double angle = Math.atan2(sine, cosine) / 2;
        Rotation rotation = new Rotation(Math.cos(angle), Math.sin(angle), width);
        rotation.apply(shared.data, first, second, width);
        for (DMatrixRMaj scatter : turned) {
            rotation.apply(scatter.data, first, second, width);
            rotation.apply(scatter.data, first * width, second * width, 1);
        }
    }

    private record Rotation(double cos, double sin, int length) {
        /** Mixes two rows or two columns, given where they start and the step between their entries. */
        void apply(double[] matrix, int first, int second, int step) {
            for (int offset = 0; offset < length * step; offset += step) {
                double a = matrix[first + offset];
                double b = matrix[second + offset];
                matrix[first + offset] = cos * a + sin * b;
                matrix[second + offset] = cos * b - sin * a;
            }
        }
    }

    private SmallEigen decompose(DMatrixRMaj matrix) {
        return SmallEigen.of(matrix.data, width, width);
    }

    private DMatrixRMaj vectors(SmallEigen eigen) {
        return DMatrixRMaj.wrap(width, width, eigen.vectors());
    }
}
