package dev.crossview.simulation;

import dev.crossview.view.FeatureTable;
import dev.crossview.view.NodeIds;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The feature view of Section 7.3. Its three means form an equilateral triangle; further clusters extend that to a
 * regular simplex, so that any two stay equally hard to tell apart.
 */
final class GaussianFeatures {
    private static final int COLUMNS = 10;
    private static final int HALF = COLUMNS / 2;
    private static final double DISTANCE = Math.sqrt(80);

    static final int MAX_CLUSTERS = COLUMNS + 1;

    private static final double[][] MEANS = means();

    private GaussianFeatures() {}

    static FeatureTable draw(NodeIds nodes, int[] labels, double sigma, UniformRandomProvider random) {
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
        double[] values = new double[Math.multiplyExact(labels.length, COLUMNS)];
        for (int i = 0; i < values.length; i++) {
            values[i] = MEANS[labels[i / COLUMNS]][i % COLUMNS] + sigma * normal.sample();
        }
        List<String> columns = IntStream.rangeClosed(1, COLUMNS)
                .mapToObj(column -> "x" + column)
                .toList();
        return FeatureTable.ofRows(nodes, columns, values);
    }

    /** Raises each corner above the centre of those before it, in a direction that none of them uses. */
    private static double[][] means() {
        double[][] means = new double[MAX_CLUSTERS][COLUMNS];
        for (int column = HALF; column < COLUMNS; column++) {
            means[0][column] = 2;
            means[1][column] = -2;
        }
        for (int corner = 2; corner < MAX_CLUSTERS; corner++) {
            double height = DISTANCE * Math.sqrt((corner + 1) / (2.0 * corner));
            for (int column = 0; column < COLUMNS; column++) {
                for (int earlier = 0; earlier < corner; earlier++) {
                    means[corner][column] += means[earlier][column] / corner;
                }
                means[corner][column] += height * direction(corner, column);
            }
        }
        return means;
    }

    /** Orthonormal directions: the first half of the columns together, then Helmert's contrasts within each half. */
    private static double direction(int corner, int column) {
        if (corner == 2) {
            return column < HALF ? 1 / Math.sqrt(HALF) : 0;
        }
        int contrast = corner - 3;
        int last = contrast % (HALF - 1) + 1;
        int position = column - contrast / (HALF - 1) * HALF;
        if (position < 0 || position > last) {
            return 0;
        }
        return (position == last ? -last : 1) / Math.sqrt(last * (last + 1.0));
    }
}
