package dev.crossview.inference.scales;

import dev.crossview.numeric.RowGroups;
import dev.crossview.numeric.Sums;
import java.util.Arrays;

/**
 * Goes through the first partition's communities, the rows, with one mark for each column. A mark counts up from where
 * its row starts, so those of earlier rows read as 0 with no clearing.
 */
final class SparseCounts implements SharedCounts {
    /** A row is small if chance puts fewer than this share of its nodes in a cell that has one already. */
    private static final double MAX_REPEATS_IF_SMALL = 0.1;

    private static final double[] COMMON_STEPS = steps(4096);

    private final int[] second;

    /** What one more node adds to N log N in a cell that has N. */
    private final double[] steps;

    private final double[] columnWeights;
    private final RowGroups largeRows;
    /** With few nodes a row is so short that its root would cost as much as its counts. */
    private final double[] largeWeights;

    /** The nodes of the small rows, end to end, and for each where its row starts. */
    private final int[] smallMembers;

    private final int[] smallStarts;

    /** Each small row's weight, at its start. */
    private final double[] smallWeights;

    SparseCounts(int[] first, int[] firstSizes, int[] second, int[] secondSizes) {
        this.second = second;
        int most = Math.min(largest(firstSizes), largest(secondSizes));
        steps = most <= COMMON_STEPS.length ? COMMON_STEPS : steps(most);
        columnWeights = SharedCounts.weights(secondSizes);
        double meeting = 0;
        for (int size : secondSizes) {
            meeting += size * (size - 1.0) / first.length / first.length;
        }
        int maxSmall = (int) Math.max(1, Math.min(first.length, 2 * MAX_REPEATS_IF_SMALL / meeting));
        largeRows = rows(first, firstSizes, maxSmall + 1, first.length);
        largeWeights = new double[largeRows.count()];
        Arrays.setAll(largeWeights, row -> SharedCounts.weight(largeRows.size(row)));
        RowGroups small = rows(first, firstSizes, 2, maxSmall);
        smallMembers = small.rows();
        smallStarts = new int[smallMembers.length];
        smallWeights = new double[smallMembers.length];
        for (int row = 0; row < small.count(); row++) {
            int from = small.starts()[row];
            Arrays.fill(smallStarts, from, from + small.size(row), from);
            smallWeights[from] = SharedCounts.weight(small.size(row));
        }
    }

    private static int largest(int[] sizes) {
        int largest = 0;
        for (int size : sizes) {
            largest = Math.max(largest, size);
        }
        return largest;
    }

    private static double[] steps(int count) {
        double[] steps = new double[count];
        Arrays.setAll(steps, nodes -> Sums.nLogN(nodes + 1) - Sums.nLogN(nodes));
        return steps;
    }

    /** The communities whose size is in a range. */
    private static RowGroups rows(int[] labels, int[] sizes, int minSize, int maxSize) {
        int[] rowOf = new int[sizes.length];
        int count = 0;
        for (int community = 0; community < sizes.length; community++) {
            rowOf[community] = sizes[community] >= minSize && sizes[community] <= maxSize ? count++ : -1;
        }
        int[] keys = new int[labels.length];
        for (int node = 0; node < keys.length; node++) {
            keys[node] = rowOf[labels[node]];
        }
        return RowGroups.byKey(keys, count);
    }

    @Override
    public void measure(int[] order, int[] marks, double[] totals) {
        // With few nodes, clearing the marks for no rows would cost as much as counting.
        if (largeWeights.length > 0) {
            measureLarge(order, marks, totals);
        }
        if (smallMembers.length > 0) {
            measureSmall(order, marks, totals);
        }
    }

    /** No branch: whether a cell is new cannot be predicted. */
    private void measureLarge(int[] order, int[] marks, double[] totals) {
        int[] members = largeRows.rows();
        Arrays.fill(marks, 0, columnWeights.length, 0);
        int[] starts = largeRows.starts();
        double allInformation = totals[0];
        double allPairs = totals[1];
        for (int row = 0; row < largeWeights.length; row++) {
            int from = starts[row];
            int to = starts[row + 1];
            double information = 0;
            double pairs = 0;
            for (int member = from; member < to; member++) {
                int column = second[order[members[member]]];
                int earlier = Math.max(0, marks[column] - from);
                marks[column] = from + earlier + 1;
                information += steps[earlier];
                pairs += earlier * columnWeights[column];
            }
            allInformation += information;
            allPairs += pairs * largeWeights[row];
        }
        totals[0] = allInformation;
        totals[1] = allPairs;
    }

    /** One loop for all rows, as their ends cannot be predicted. That a cell is new can. */
    private void measureSmall(int[] order, int[] marks, double[] totals) {
        Arrays.fill(marks, 0, columnWeights.length, 0);
        double information = 0;
        double pairs = 0;
        for (int member = 0; member < smallMembers.length; member++) {
            int column = second[order[smallMembers[member]]];
            int mark = smallStarts[member];
            int earlier = marks[column] - mark;
            if (earlier > 0) {
                mark += earlier;
                information += steps[earlier];
                pairs += earlier * columnWeights[column] * smallWeights[smallStarts[member]];
            }
            marks[column] = mark + 1;
        }
        totals[0] += information;
        totals[1] += pairs;
    }

    @Override
    public double secondsPerNode() {
        return 2.5e-9;
    }
}
