package dev.crossview.simulation;

import static java.util.Objects.requireNonNull;

import dev.crossview.view.Network;
import dev.crossview.view.NodeIds;
import dev.crossview.view.View;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * One simulated data set. A view holds its nodes with or without edges.
 *
 * @param labels for each view, the true community of each row, from 0
 * @param families for each layer, its family from 0, or {@link #NO_FAMILY}; empty if the views are a pair and no layers
 */
public record SimulatedData(List<View> views, List<int[]> labels, List<Integer> families) {
    public static final int NO_FAMILY = -1;

    /** A pair of views. */
    public SimulatedData(List<View> views, List<int[]> labels) {
        this(views, labels, List.of());
    }

    public boolean isLayered() {
        return !families.isEmpty();
    }

    public List<String> layerNames() {
        return Generator.numbered("layer", views.size());
    }

    /** The first view, in the designs where it is a network. */
    public Network first() {
        return (Network) views.get(0);
    }

    public View second() {
        return views.get(1);
    }

    public int[] firstLabels() {
        return labels.get(0);
    }

    public int[] secondLabels() {
        return labels.get(1);
    }

    /** With the layers of the first family first, and those that stand alone last. */
    public SimulatedData byFamily() {
        if (!isLayered()) {
            return this;
        }
        List<Integer> order = IntStream.range(0, views.size())
                .boxed()
                .sorted(Comparator.comparingLong(layer -> Integer.toUnsignedLong(families.get(layer))))
                .toList();
        return new SimulatedData(
                order.stream().map(views::get).toList(),
                order.stream().map(labels::get).toList(),
                order.stream().map(families::get).toList());
    }

    /** The agreement of two views' true communities on their shared nodes; 0 if a view has only one. */
    public double agreement(int one, int other) {
        NodeIds shared = views.get(one).nodes().intersect(views.get(other).nodes());
        List<Integer> first = labelsOf(one, shared);
        List<Integer> second = labelsOf(other, shared);
        double variances = covariance(first, first) * covariance(second, second);
        return first.stream().distinct().count() > 1 && variances > 0
                ? covariance(first, second) / Math.sqrt(variances)
                : 0;
    }

    private List<Integer> labelsOf(int view, NodeIds nodes) {
        return IntStream.of(views.get(view).nodes().rowsOf(nodes))
                .mapToObj(row -> labels.get(view)[row])
                .toList();
    }

    /** Of being in one community, over pairs, with each node's own mean taken out and no bias (Székely and Rizzo 2014). */
    private static double covariance(List<Integer> first, List<Integer> second) {
        double n = first.size();
        long[] withFirst = companions(first);
        long[] withSecond = companions(second);
        long[] withBoth = companions(IntStream.range(0, first.size())
                .mapToObj(node -> List.of(first.get(node), second.get(node)))
                .toList());
        double products = IntStream.range(0, first.size())
                .mapToDouble(node -> (double) withFirst[node] * withSecond[node])
                .sum();
        return LongStream.of(withBoth).sum()
                - 2 * products / (n - 2)
                + (double) LongStream.of(withFirst).sum()
                        * LongStream.of(withSecond).sum()
                        / ((n - 1) * (n - 2));
    }

    /** How many others have each node's label. */
    private static long[] companions(List<?> labels) {
        Map<Object, Long> sizes = labels.stream().collect(Collectors.groupingBy(label -> label, Collectors.counting()));
        return labels.stream()
                .mapToLong(label -> requireNonNull(sizes.get(label)) - 1)
                .toArray();
    }
}
