package dev.crossview.fit.partition;

import dev.crossview.numeric.Seeds;
import dev.crossview.numeric.ThreadPool;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The Leiden algorithm for modularity (Traag, Waltman and van Eck 2019): move nodes, cut each community into connected
 * parts, merge each part into one node, and go on with that smaller graph. Joining a community gains a node its weight
 * to it less γkK/2m. The graph is not modified.
 */
public final class Leiden {
    /** A gain below this share of the node's strength may be rounding, and taking it could go round in circles. */
    private static final double MIN_GAIN = 1e-9;

    /** A larger graph does not fit the cache, and is visited in runs of nodes so that its edges are read in a stream. */
    private static final int MAX_NODES_ONE_BY_ONE = 50_000;

    private static final int RUN = 64;

    private final double penalty;
    private final UniformRandomProvider random;
    private final NeighbourWeights sums;

    private Leiden(WeightedGraph graph, double resolution, UniformRandomProvider random) {
        penalty = resolution / Arrays.stream(graph.strengths()).sum();
        this.random = random;
        sums = new NeighbourWeights(graph.size());
    }

    /** Each node's community, numbered from 0 with no gaps. It runs one iteration: a second adds under 2% of modularity. */
    public static int[] partition(WeightedGraph graph, double resolution, UniformRandomProvider random) {
        return new Leiden(graph, resolution, random).run(graph);
    }

    private int[] run(WeightedGraph whole) {
        WeightedGraph graph = whole;
        int[] communities = IntStream.range(0, whole.size()).toArray();
        int[] nodeOf = IntStream.range(0, whole.size()).toArray();
        while (true) {
            int[] order = visitingOrder(graph.size());
            moveNodes(graph, communities, order.clone());
            if (renumber(communities) == graph.size()) {
                return compose(nodeOf, communities);
            }
            int[] parts = refine(graph, communities, order);
            int count = renumber(parts);
            if (count == graph.size()) {
                // No two nodes were well enough connected to merge, and the graph must shrink.
                parts = communities;
                count = renumber(parts);
            }
            int[] inherited = new int[count];
            for (int node = 0; node < parts.length; node++) {
                inherited[parts[node]] = communities[node];
            }
            nodeOf = compose(nodeOf, parts);
            graph = graph.merged(parts, count, sums);
            communities = inherited;
        }
    }

    private int[] visitingOrder(int nodes) {
        if (nodes <= MAX_NODES_ONE_BY_ONE) {
            return Seeds.shuffled(nodes, random);
        }
        return IntStream.of(Seeds.shuffled(ThreadPool.ranges(nodes, RUN), random))
                .flatMap(run -> IntStream.range(run * RUN, Math.min(nodes, (run + 1) * RUN)))
                .toArray();
    }

    /** Moves nodes until none gains. A node is visited again only after a neighbour has left for elsewhere. */
    private void moveNodes(WeightedGraph graph, int[] communities, int[] queue) {
        int n = graph.size();
        double[] volumes = volumes(graph, communities);
        int[] sizes = new int[n];
        Arrays.stream(communities).forEach(community -> sizes[community]++);
        int[] unused =
                Arrays.copyOf(IntStream.range(0, n).filter(c -> sizes[c] == 0).toArray(), n);
        int unusedCount = (int) Arrays.stream(sizes).filter(size -> size == 0).count();
        boolean[] settled = new boolean[n];
        int head = 0;
        for (int waiting = n; waiting > 0; waiting--) {
            int node = queue[head];
            head = head + 1 == n ? 0 : head + 1;
            settled[node] = true;
            int from = communities[node];
            volumes[from] -= graph.strengths()[node];
            if (--sizes[from] == 0) {
                unused[unusedCount++] = from;
            }
            int to = bestCommunity(graph, node, communities, volumes, unused[unusedCount - 1]);
            volumes[to] += graph.strengths()[node];
            if (sizes[to]++ == 0) {
                unusedCount--;
            }
            communities[node] = to;
            for (int end = graph.offsets()[node]; to != from && end < graph.offsets()[node + 1]; end++) {
                int neighbour = graph.neighbours()[end];
                if (settled[neighbour] && communities[neighbour] != to) {
                    settled[neighbour] = false;
                    int tail = head + waiting++ - 1;
                    queue[tail < n ? tail : tail - n] = neighbour;
                }
            }
        }
    }

    private int bestCommunity(WeightedGraph graph, int node, int[] communities, double[] volumes, int empty) {
        double price = penalty * graph.strengths()[node];
        sums.add(graph, node, communities);
        int best = communities[node];
        double bestGain = sums.weightTo(best) - price * volumes[best] + MIN_GAIN * graph.strengths()[node];
        for (int index = 0; index < sums.count(); index++) {
            int community = sums.group(index);
            double gain = sums.weightTo(community) - price * volumes[community];
            if (gain > bestGain) {
                best = community;
                bestGain = gain;
            }
        }
        sums.clear();
        return bestGain < 0 ? empty : best;
    }

    /** Each node that is still alone joins the best part of its own community, if both are well connected to the rest. */
    private int[] refine(WeightedGraph graph, int[] communities, int[] order) {
        double[] whole = volumes(graph, communities);
        double[] volumes = graph.strengths().clone();
        double[] outward = weightsWithin(graph, communities);
        int[] parts = IntStream.range(0, graph.size()).toArray();
        boolean[] joined = new boolean[parts.length];
        for (int node : order) {
            double total = whole[communities[node]];
            if (joined[node] || outward[node] < penalty * volumes[node] * (total - volumes[node])) {
                continue;
            }
            sums.add(graph, node, parts);
            int best = node;
            double bestGain = 0;
            for (int index = 0; index < sums.count(); index++) {
                int part = sums.group(index);
                double gain = sums.weightTo(part) - penalty * volumes[node] * volumes[part];
                if (gain > bestGain
                        && communities[part] == communities[node]
                        && outward[part] >= penalty * volumes[part] * (total - volumes[part])) {
                    best = part;
                    bestGain = gain;
                }
            }
            if (best != node) {
                parts[node] = best;
                joined[best] = true;
                volumes[best] += volumes[node];
                outward[best] += outward[node] - 2 * sums.weightTo(best);
            }
            sums.clear();
        }
        return parts;
    }

    private static double[] weightsWithin(WeightedGraph graph, int[] communities) {
        double[] within = new double[graph.size()];
        for (int node = 0; node < within.length; node++) {
            double sum = 0;
            for (int end = graph.offsets()[node]; end < graph.offsets()[node + 1]; end++) {
                sum += communities[graph.neighbours()[end]] == communities[node] ? graph.weights()[end] : 0;
            }
            within[node] = sum;
        }
        return within;
    }

    private static double[] volumes(WeightedGraph graph, int[] communities) {
        double[] volumes = new double[graph.size()];
        for (int node = 0; node < volumes.length; node++) {
            volumes[communities[node]] += graph.strengths()[node];
        }
        return volumes;
    }

    /** Closes the gaps in labels that are below their number, and returns how many there are. */
    private static int renumber(int[] labels) {
        int[] numbers = new int[labels.length];
        int count = 0;
        for (int node = 0; node < labels.length; node++) {
            if (numbers[labels[node]] == 0) {
                numbers[labels[node]] = ++count;
            }
            labels[node] = numbers[labels[node]] - 1;
        }
        return count;
    }

    private static int[] compose(int[] first, int[] second) {
        int[] composed = new int[first.length];
        Arrays.setAll(composed, node -> second[first[node]]);
        return composed;
    }
}
