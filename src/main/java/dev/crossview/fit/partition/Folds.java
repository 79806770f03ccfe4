package dev.crossview.fit.partition;

import dev.crossview.numeric.Seeds;
import dev.crossview.view.NodeIds;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Deals each pair of nodes to a fold by a hash of the seed and the two ids, so every view has the same folds. */
public record Folds(long[] keys) {
    public static final int COUNT = 5;

    public static Folds of(NodeIds nodes, long seed) {
        long[] keys = new long[nodes.size()];
        Arrays.setAll(keys, node -> Seeds.ofText(seed, nodes.get(node)));
        return new Folds(keys);
    }

    /** Each dealing is independent of the others. */
    public int of(int dealing, int one, int other) {
        return (int) ((Seeds.mix(keys[one] + keys[other] + dealing) >>> Integer.SIZE) * COUNT >>> Integer.SIZE);
    }

    /** How many of a node's pairs with the later rows, up to {@code end}, are in a fold. */
    int count(int dealing, int fold, int node, int end) {
        int count = 0;
        for (int other = node + 1; other < end; other++) {
            // No branch: the fold cannot be predicted.
            count += ((of(dealing, node, other) ^ fold) - 1) >>> (Integer.SIZE - 1);
        }
        return count;
    }

    Folds select(int[] rows) {
        return new Folds(IntStream.of(rows).mapToLong(row -> keys[row]).toArray());
    }
}
