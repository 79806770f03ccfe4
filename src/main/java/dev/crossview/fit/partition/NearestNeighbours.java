package dev.crossview.fit.partition;

import dev.crossview.numeric.Points;
import dev.crossview.numeric.RowGroups;
import dev.crossview.numeric.Seeds;
import dev.crossview.numeric.ThreadPool;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The graph that joins each point to its nearest few. Neighbours are sought in the leaves of several random projection
 * trees (Dasgupta and Freund 2008), so the time is close to linear. A small table is one leaf, and exact.
 */
final class NearestNeighbours {
    private static final int TREES = 6;
    private static final int LEAF = 512;

    private final Points points;
    private final int wanted;

    /** For each point, its best so far, nearest first. */
    private final int[] nearest;

    private final double[] distances;

    private NearestNeighbours(Points points, int wanted) {
        this.points = points;
        this.wanted = wanted;
        nearest = new int[Math.multiplyExact(points.n(), wanted)];
        distances = new double[nearest.length];
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
    }

    /** {@code wanted} is below the number of points, and below half a leaf. Mutual neighbours are joined twice over. */
    static WeightedGraph graph(Points points, int wanted, long seed, ThreadPool pool) {
        NearestNeighbours search = new NearestNeighbours(points, wanted);
        for (int tree = 0; tree < (points.n() > LEAF ? TREES : 1); tree++) {
            List<int[]> leaves = new ArrayList<>();
            search.split(IntStream.range(0, points.n()).toArray(), Seeds.stream(seed, "projections", tree), leaves);
            pool.forEach(leaves.size(), leaf -> search.compareAll(leaves.get(leaf)));
        }
        return search.symmetric();
    }

    /** Halves the points along the line between two of them. */
    private void split(int[] rows, UniformRandomProvider random, List<int[]> leaves) {
        if (rows.length <= LEAF) {
            leaves.add(rows);
            return;
        }
        int one = rows[random.nextInt(rows.length)];
        int other = rows[random.nextInt(rows.length)];
        long[] keys = new long[rows.length];
        for (int i = 0; i < keys.length; i++) {
            int bits = Float.floatToIntBits((float) (distance(rows[i], one) - distance(rows[i], other)));
            keys[i] = (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << Integer.SIZE | rows[i];
        }
        int[] sorted = Arrays.stream(keys).sorted().mapToInt(key -> (int) key).toArray();
        split(Arrays.copyOf(sorted, sorted.length / 2), random, leaves);
        split(Arrays.copyOfRange(sorted, sorted.length / 2, sorted.length), random, leaves);
    }

    private void compareAll(int[] leaf) {
        for (int first = 0; first < leaf.length; first++) {
            for (int second = 0; second < first; second++) {
                double distance = distance(leaf[first], leaf[second]);
                offer(leaf[first], leaf[second], distance);
                offer(leaf[second], leaf[first], distance);
            }
        }
    }

    private double distance(int first, int second) {
        double[] values = points.values();
        int width = points.width();
        double sum = 0;
        for (int column = 0; column < width; column++) {
            double difference = values[first * width + column] - values[second * width + column];
            sum += difference * difference;
        }
        return sum;
    }

    private void offer(int point, int candidate, double distance) {
        int first = point * wanted;
        int last = first + wanted - 1;
        int place = last + 1;
        if (distance >= distances[last]) {
            return;
        }
        while (place > first && distances[place - 1] > distance) {
            place--;
        }
        for (int tied = place - 1; tied >= first && distances[tied] == distance; tied--) {
            if (nearest[tied] == candidate) {
                return;
            }
        }
        System.arraycopy(nearest, place, nearest, place + 1, last - place);
        System.arraycopy(distances, place, distances, place + 1, last - place);
        nearest[place] = candidate;
        distances[place] = distance;
    }

    private WeightedGraph symmetric() {
        RowGroups chosenBy = RowGroups.byKey(nearest, points.n());
        int[] offsets = new int[points.n() + 1];
        int[] neighbours = new int[2 * nearest.length];
        for (int point = 0; point < points.n(); point++) {
            int end = offsets[point] + wanted;
            System.arraycopy(nearest, point * wanted, neighbours, offsets[point], wanted);
            for (int i = chosenBy.starts()[point]; i < chosenBy.starts()[point + 1]; i++) {
                neighbours[end++] = chosenBy.rows()[i] / wanted;
            }
            offsets[point + 1] = end;
        }
        return WeightedGraph.unweighted(offsets, neighbours);
    }
}
