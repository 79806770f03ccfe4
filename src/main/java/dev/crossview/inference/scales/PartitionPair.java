package dev.crossview.inference.scales;

import dev.crossview.numeric.RowGroups;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** How far one partition of each view agree, in time linear in the nodes however many communities there are. */
final class PartitionPair {
    /** Added to a community's size where it weighs a pair, so that two couples that meet by chance decide nothing. */
    private static final double SIZE_OFFSET = 6;

    /** What one more node adds to N log N in a cell that has N. Larger cells are rare, and take a logarithm. */
    private static final double[] STEPS =
            IntStream.range(0, 4096).mapToDouble(PartitionPair::step).toArray();

    private final int[] first;
    private final int[] second;
    private final RowGroups firstMembers;
    private final int[] secondSizes;
    private final double[] secondWeights;

    /** Each holds every node's community, numbered from 0. */
    PartitionPair(int[] first, int[] second) {
        this.first = first;
        this.second = second;
        firstMembers = RowGroups.byKey(first, sizes(first).length);
        secondSizes = sizes(second);
        secondWeights = new double[secondSizes.length];
        Arrays.setAll(secondWeights, community -> weight(secondSizes[community]));
    }

    private static int[] sizes(int[] labels) {
        int count = 0;
        for (int label : labels) {
            count = Math.max(count, label + 1);
        }
        int[] sizes = new int[count];
        for (int label : labels) {
            sizes[label]++;
        }
        return sizes;
    }

    private static double weight(int size) {
        return 1 / Math.sqrt(size + SIZE_OFFSET);
    }

    private static double nLogN(int count) {
        return count > 1 ? count * StrictMath.log(count) : 0;
    }

    private static double step(int count) {
        return nLogN(count + 1) - nLogN(count);
    }

    /**
     * Adds two measures to the first two of {@code totals}: Σ N log N, which is the G statistic up to a constant, and
     * Σ N(N − 1)/2√((a + 6)(b + 6)), which counts the pairs of nodes that are together in both.
     *
     * @param marks work space with room for every node
     */
    void measure(int[] order, int[] marks, double[] totals) {
        int[] starts = firstMembers.starts();
        int[] nodes = firstMembers.rows();
        Arrays.fill(marks, 0, secondSizes.length, 0);
        double information = 0;
        double pairs = 0;
        for (int community = 0; community + 1 < starts.length; community++) {
            int from = starts[community];
            int to = starts[community + 1];
            if (to - from > 1) {
                double weighted = 0;
                for (int member = from; member < to; member++) {
                    // A mark counts up from where its row starts, so those of earlier rows read as 0 with no clearing.
                    int label = second[order[nodes[member]]];
                    int count = Math.max(0, marks[label] - from);
                    marks[label] = from + count + 1;
                    information += count < STEPS.length ? STEPS[count] : step(count);
                    weighted += count * secondWeights[label];
                }
                pairs += weighted * weight(to - from);
            }
        }
        totals[0] += information;
        totals[1] += pairs;
    }

    /** The most that Σ N log N can be: where each community of the finer partition lies inside one of the other. */
    double maxInformation() {
        return Math.min(
                IntStream.of(sizes(first)).mapToDouble(PartitionPair::nLogN).sum(),
                IntStream.of(secondSizes).mapToDouble(PartitionPair::nLogN).sum());
    }

    /** For each view, the size of the community that its median node is in. */
    List<Integer> typicalSizes() {
        return List.of(typicalSize(sizes(first)), typicalSize(secondSizes));
    }

    private int typicalSize(int[] sizes) {
        int[] ascending = IntStream.of(sizes).sorted().toArray();
        int index = 0;
        for (int below = ascending[0]; 2 * below < first.length; below += ascending[index]) {
            index++;
        }
        return ascending[index];
    }

    int[] first() {
        return first;
    }

    int[] second() {
        return second;
    }
}
