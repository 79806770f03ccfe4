package dev.crossview.fit.partition;

import dev.crossview.fit.FitOrder;
import dev.crossview.numeric.RowGroups;
import dev.crossview.numeric.Seeds;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.Network;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The communities of a network, found again without each fold of its edges.
 *
 * @param links the edges, without weights or direction. For a feature table they join nearest neighbours
 * @param weights of each end: how typical its edge is of the inside of a community. It may be negative
 * @param communities from all the edges, numbered from the largest down; −1 for a node that has no edge
 * @param folds all those of the first dealing, then those of the second, and so on
 */
public record CrossFit(Network links, float[] weights, int[] communities, List<Fold> folds, Reproduction reproduction) {
    /** With more pairs inside communities than this, the network is so sparse that a fold's offset is negligible, and costly. */
    private static final int MAX_PAIRS_PER_EDGE = 200;

    private static final float MIN_WEIGHT = 1e-3f;

    /** How well the communities of the other folds predict the edges of a fold. */
    public enum Reproduction {
        NONE,
        FAINT,
        CLEAR
    }

    /**
     * The communities without one fold.
     *
     * @param labels −1 for a node that has no edge in the other folds
     * @param offset the share of the fold's pairs that are in one community, less that share of all pairs. It tends to
     *     be negative, because the fit takes the fold's pairs for pairs that are not joined
     */
    public record Fold(int[] labels, double offset) {}

    public int dealings() {
        return folds.size() / Folds.COUNT;
    }

    /** The order must belong to this view alone, and the seed must be that of every view. */
    public static CrossFit of(
            Network links, float[] weights, int dealings, long seed, FitOrder order, ThreadPool pool) {
        WeightedGraph whole = WeightedGraph.of(links.offsets(), links.neighbours(), positive(weights))
                .reordered(order.rows());
        Folds dealer = Folds.of(links.nodes(), seed).select(order.rows());
        int[] places = order.places();
        Fold[] folds = new Fold[dealings * Folds.COUNT];
        int[][] attempts = new int[(dealings + 1) / 2][];
        pool.forEach(folds.length + attempts.length, index -> {
            UniformRandomProvider random = Seeds.stream(order.seed(), "cross-fit", index);
            if (index >= folds.length) {
                attempts[index - folds.length] = partition(whole, random);
                return;
            }
            Network.PairFilter inFold =
                    (one, other) -> dealer.of(index / Folds.COUNT, one, other) == index % Folds.COUNT;
            int[] labels = partition(whole.without(inFold), random);

            folds[index] = new Fold(select(labels, places), offset(labels, dealer, index, links.edgeCount()));
        });
        int[] best = Collections.max(List.of(attempts), Comparator.comparingDouble(whole::modularity));
        return new CrossFit(links, weights, largestFirst(select(best, places)), List.of(folds), Reproduction.NONE);
    }

    /** A new fit has none, until it has been scored. */
    public CrossFit with(Reproduction found) {
        return new CrossFit(links, weights, communities, folds, found);
    }

    /** Modularity needs positive weights. A trace of the others still gives each node a community. */
    public static float[] positive(float[] weights) {
        float[] positive = new float[weights.length];
        for (int end = 0; end < weights.length; end++) {
            positive[end] = Math.max(MIN_WEIGHT, weights[end]);
        }
        return positive;
    }

    private static int[] partition(WeightedGraph graph, UniformRandomProvider random) {
        int[] labels = Leiden.partition(graph, 1, random);
        int[] numbers = new int[labels.length];
        int count = 0;
        for (int node = 0; node < labels.length; node++) {
            if (graph.strengths()[node] > 0 && numbers[labels[node]] == 0) {
                numbers[labels[node]] = ++count;
            }
            labels[node] = graph.strengths()[node] > 0 ? numbers[labels[node]] - 1 : -1;
        }
        return labels;
    }

    private static double offset(int[] labels, Folds dealer, int index, int edges) {
        RowGroups members = RowGroups.byKey(labels, labels.length);
        long together = IntStream.range(0, members.count())
                .mapToLong(label -> members.size(label) * (members.size(label) - 1L) / 2)
                .sum();
        if (together > (long) MAX_PAIRS_PER_EDGE * edges) {
            return 0;
        }
        int[] nodes = members.rows();
        Folds sorted = dealer.select(nodes);
        long excess = -together;
        for (int first = 0; first < nodes.length; first++) {
            int end = members.starts()[labels[nodes[first]] + 1];
            excess += (long) Folds.COUNT * sorted.count(index / Folds.COUNT, index % Folds.COUNT, first, end);
        }
        return excess / Math.max(1, nodes.length * (nodes.length - 1.0) / 2);
    }

    private static int[] select(int[] labels, int[] rows) {
        return IntStream.of(rows).map(row -> labels[row]).toArray();
    }

    private static int[] largestFirst(int[] labels) {
        RowGroups members = RowGroups.byKey(labels, IntStream.of(labels).max().orElse(-1) + 1);
        int[] bySize = IntStream.range(0, members.count())
                .boxed()
                .sorted(Comparator.comparingInt(label -> -members.size(label)))
                .mapToInt(Integer::intValue)
                .toArray();
        int[] numbers = new int[bySize.length];
        IntStream.range(0, bySize.length).forEach(number -> numbers[bySize[number]] = number);
        return IntStream.of(labels)
                .map(label -> label < 0 ? -1 : numbers[label])
                .toArray();
    }
}
