package dev.crossview.analysis.nulls;

import dev.crossview.inference.Strata;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Cuts nodes into cells that are alike in several measures of degree, by halving each cell along the measure that
 * varies most in it. A measure that is only noise is therefore cut last, and nodes that tie in it are never parted.
 */
final class DegreeCells {
    /** A quarter of what one measure gets, since several need more cells. */
    private static final int MIN_NODES = 5;

    private final List<double[]> measures;
    private final int[] cellOf;
    private final int least;
    private int cells;

    private DegreeCells(List<double[]> measures) {
        this.measures = measures;
        cellOf = new int[measures.get(0).length];
        least = Math.max(1, Math.min(MIN_NODES, (int) Math.sqrt(cellOf.length)));
    }

    /** The cell of each node. No cell crosses a stratum. */
    static int[] within(Strata strata, List<double[]> measures) {
        DegreeCells result = new DegreeCells(measures);
        int[] starts = strata.members().starts();
        for (int stratum = 0; stratum < strata.count(); stratum++) {
            result.halve(Arrays.copyOfRange(strata.members().rows(), starts[stratum], starts[stratum + 1]));
        }
        return result.cellOf;
    }

    /** The measure that varies most among all nodes. */
    static double[] widest(List<double[]> measures) {
        int[] nodes = IntStream.range(0, measures.get(0).length).toArray();
        return Collections.max(measures, Comparator.comparingDouble(measure -> scatter(measure, nodes)));
    }

    private void halve(int[] nodes) {
        List<double[]> widestFirst = nodes.length < 2 * least
                ? List.of()
                : measures.stream()
                        .sorted(Comparator.comparingDouble(measure -> -scatter(measure, nodes)))
                        .toList();
        for (double[] measure : widestFirst) {
            double cut = cutNearMedian(measure, nodes);
            if (!Double.isNaN(cut)) {
                halve(Arrays.stream(nodes).filter(node -> measure[node] < cut).toArray());
                halve(Arrays.stream(nodes).filter(node -> measure[node] >= cut).toArray());
                return;
            }
        }
        for (int node : nodes) {
            cellOf[node] = cells;
        }
        cells++;
    }

    /** The least value of the upper half, or NaN if ties leave no two halves that are large enough. */
    private double cutNearMedian(double[] measure, int[] nodes) {
        double[] sorted = new double[nodes.length];
        Arrays.setAll(sorted, i -> measure[nodes[i]]);
        Arrays.sort(sorted);
        int best = -sorted.length;
        for (int i = least; i <= sorted.length - least; i++) {
            if (sorted[i] > sorted[i - 1] && Math.abs(2 * i - sorted.length) < Math.abs(2 * best - sorted.length)) {
                best = i;
            }
        }
        return best < 0 ? Double.NaN : sorted[best];
    }

    private static double scatter(double[] measure, int[] nodes) {
        double sum = 0;
        double squares = 0;
        for (int node : nodes) {
            sum += measure[node];
            squares += measure[node] * measure[node];
        }
        return squares - sum * sum / nodes.length;
    }
}
