package dev.crossview.fit.mixture;

import dev.crossview.fit.mixture.CovarianceStructure.Part;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * The volume and shape steps of every covariance model (Celeux and Govaert 1995). Both need only each component's
 * spreads: its weighted sums of squares along its axes, wherever {@link Orientations} has turned those.
 */
final class Covariances {
    private static final int MAX_ROUNDS = 10;
    private static final double SETTLED = 1e-8;

    private final CovarianceStructure structure;
    private final int width;
    private final double[] volumes;
    private final double[][] shapes;

    Covariances(CovarianceStructure structure, int k, int width) {
        this.structure = structure;
        this.width = width;
        volumes = new double[k];
        Arrays.fill(volumes, 1);
        shapes = new double[k][width];
        Arrays.stream(shapes).forEach(shape -> Arrays.fill(shape, 1));
    }

    /**
     * Takes the orientation, shape and volume steps in turn. Each is exact given the others and starts from the last
     * update, so the likelihood never falls, even if the rounds end before they settle.
     *
     * @param sizes the expected number of points in each component
     * @param orientationStep turns the axes to suit the present volumes and shapes, and gives the spreads
     * @return false if some volume is not a positive number
     */
    boolean update(double[] sizes, Supplier<double[][]> orientationStep) {
        boolean coupled = (structure.volume() == Part.VARIABLE && structure.shape() == Part.EQUAL)
                || (structure.shape() == Part.VARIABLE && structure.orientation() == Part.EQUAL);
        for (int round = 0; round < (coupled ? MAX_ROUNDS : 1); round++) {
            double[] before = volumes.clone();
            double[][] spreads = orientationStep.get();
            fitShapes(spreads);
            fitVolumes(spreads, sizes);
            double change = 0;
            for (int component = 0; component < volumes.length; component++) {
                change = Math.max(change, Math.abs(Math.log(volumes[component] / before[component])));
            }
            if (!Double.isFinite(change)) {
                return false;
            }
            if (change < SETTLED) {
                break;
            }
        }
        return true;
    }

    private void fitShapes(double[][] spreads) {
        if (structure.shape() == Part.VARIABLE) {
            Arrays.setAll(shapes, component -> withUnitProduct(spreads[component]));
        } else if (structure.shape() == Part.EQUAL) {
            double[] pooled = new double[width];
            for (int component = 0; component < volumes.length; component++) {
                for (int axis = 0; axis < width; axis++) {
                    pooled[axis] += spreads[component][axis] / volumes[component];
                }
            }
            Arrays.fill(shapes, withUnitProduct(pooled));
        }
    }

    private static double[] withUnitProduct(double[] values) {
        double geometricMean = Math.exp(Arrays.stream(values).map(Math::log).sum() / values.length);
        return Arrays.stream(values).map(value -> value / geometricMean).toArray();
    }

    private void fitVolumes(double[][] spreads, double[] sizes) {
        double[] squares = new double[volumes.length];
        for (int component = 0; component < volumes.length; component++) {
            for (int axis = 0; axis < width; axis++) {
                squares[component] += spreads[component][axis] / shapes[component][axis];
            }
        }
        if (structure.volume() == Part.VARIABLE) {
            Arrays.setAll(volumes, component -> squares[component] / (width * sizes[component]));
        } else {
            Arrays.fill(
                    volumes,
                    Arrays.stream(squares).sum() / (width * Arrays.stream(sizes).sum()));
        }
    }

    double volume(int component) {
        return volumes[component];
    }

    double variance(int component, int axis) {
        return volumes[component] * shapes[component][axis];
    }

    /** The logarithm of a component's density at its mean. Shapes have determinant 1. */
    double logPeak(int component) {
        return -width / 2.0 * Math.log(2 * Math.PI * volumes[component]);
    }
}
