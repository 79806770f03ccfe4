package dev.crossview.fit.partition;

import dev.crossview.fit.edges.Closeness;
import dev.crossview.numeric.Points;
import dev.crossview.numeric.Seeds;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.Network;
import java.util.List;
import java.util.stream.IntStream;

/** Leiden partitions of a view at five scales, from a few large communities to many of a handful of nodes. */
public final class Partitioner {
    private static final int SCALES = 5;

    /** The finest resolution, in units of √n. Communities then have some √n/3 nodes or fewer. */
    private static final double FINEST = 0.7;

    /** Partitions at each scale. Their sum evens out the luck of each, which a large view has less of. */
    private static final int MAX_REPEATS = 6;

    private static final int NODES_OF_ALL_REPEATS = 200_000;
    private static final int NEIGHBOURS = 12;

    /** Distances in more dimensions are mostly noise. A table that has this many is compared by direction alone. */
    public static final int MAX_DIMENSIONS = 32;

    private Partitioner() {}

    /** The blocks, a label or −1 for each node, tell what the network's weights say of its communities. */
    public static List<List<int[]>> of(Network network, int[] blocks, long seed, ThreadPool pool) {
        return of(WeightedGraph.of(network.offsets(), network.neighbours(), Closeness.of(network, blocks)), seed, pool);
    }

    /** The points are centred, and have at most {@link #MAX_DIMENSIONS} columns. */
    public static List<List<int[]>> of(Points points, long seed, ThreadPool pool) {
        return of(neighbours(points, seed, pool), seed, pool);
    }

    /** Joins each of such points to its nearest few. Mutual neighbours are joined twice. */
    public static WeightedGraph neighbours(Points points, long seed, ThreadPool pool) {
        int neighbours = Math.max(1, Math.min(NEIGHBOURS, points.n() / 5));
        Points compared = points.width() < MAX_DIMENSIONS ? points : points.unitRows();
        return NearestNeighbours.graph(compared, neighbours, seed, pool);
    }

    private static List<List<int[]>> of(WeightedGraph graph, long seed, ThreadPool pool) {
        int repeats = Math.max(1, Math.min(MAX_REPEATS, NODES_OF_ALL_REPEATS / graph.size()));
        double finest = Math.max(2, FINEST * Math.sqrt(graph.size()));
        int[][] partitions = new int[SCALES * repeats][];
        pool.forEach(partitions.length, index -> {
            int scale = index / repeats;
            double resolution = StrictMath.pow(finest, scale / (SCALES - 1.0));
            partitions[index] = Leiden.partition(graph, resolution, Seeds.stream(seed, "Leiden", index));
        });
        return IntStream.range(0, SCALES)
                .mapToObj(scale -> List.of(partitions).subList(scale * repeats, (scale + 1) * repeats))
                .toList();
    }
}
