package dev.crossview.report;

import dev.crossview.view.Phrases;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Shows how the nodes of one view's communities spread over those of another. */
final class FlowChart {
    private static final int MAX_SHOWN = 14;
    private static final int MAX_LETTERS = 11;
    private static final double HEIGHT = 300;
    private static final double GAP = 9;
    private static final int TOP = 26;
    private static final int LEFT = 84;
    private static final int RIGHT = 296;
    private static final int BAR = 7;
    private static final String[] COLOURS = {"#4477aa", "#ee6677", "#228833", "#ccbb44", "#66ccee", "#aa3377", "#ee8833"
    };

    private final NodeTable.Layer first;
    private final NodeTable.Layer second;
    /** The communities that are drawn, from the top down. One more place on each side holds all the others. */
    private final List<Integer> left;

    private final List<Integer> right;
    private final int[][] flows;
    private final int total;

    FlowChart(NodeTable.Layer first, NodeTable.Layer second) {
        this.first = first;
        this.second = second;
        Map<List<Integer>, Integer> overlaps = NodeTable.overlaps(
                first.communities().labels(), second.communities().labels());
        left = largest(overlaps, 0);
        // Each goes beside the community that gives it most, so that the broad bands seldom cross.
        right = largest(overlaps, 1).stream()
                .sorted(Comparator.comparingInt(label -> left.indexOf(Collections.max(
                        left, Comparator.comparingInt(from -> overlaps.getOrDefault(List.of(from, label), 0))))))
                .toList();
        flows = new int[left.size() + 1][right.size() + 1];
        overlaps.forEach((labels, nodes) -> flows[place(left, labels.get(0))][place(right, labels.get(1))] += nodes);
        total = overlaps.values().stream().mapToInt(Integer::intValue).sum();
    }

    private static List<Integer> largest(Map<List<Integer>, Integer> overlaps, int side) {
        Map<Integer, Integer> sizes = new TreeMap<>();
        overlaps.forEach((labels, nodes) -> sizes.merge(labels.get(side), nodes, Integer::sum));
        return sizes.entrySet().stream()
                .sorted(Map.Entry.<Integer, Integer>comparingByValue().reversed())
                .limit(MAX_SHOWN)
                .map(Map.Entry::getKey)
                .toList();
    }

    private static int place(List<Integer> shown, int label) {
        return shown.contains(label) ? shown.indexOf(label) : shown.size();
    }

    Markup figure() {
        if (total == 0) {
            return new Markup();
        }
        int[] leftSizes =
                Arrays.stream(flows).mapToInt(row -> IntStream.of(row).sum()).toArray();
        int[] rightSizes = IntStream.rangeClosed(0, right.size())
                .map(to -> Arrays.stream(flows).mapToInt(row -> row[to]).sum())
                .toArray();
        Markup bars = new Markup();
        double[] from = side(first, left, leftSizes, true, bars);
        double[] to = side(second, right, rightSizes, false, bars);
        Markup bands = new Markup();
        for (int row = 0; row < flows.length; row++) {
            for (int column = 0; column < flows[row].length; column++) {
                double width = HEIGHT * flows[row][column] / total;
                if (width > 0) {
                    // A band that chance would give is drawn faintly.
                    boolean excess = row < left.size()
                            && column < right.size()
                            && ((double) flows[row][column] * total > 2.0 * leftSizes[row] * rightSizes[column]
                                    || 2 * flows[row][column] > leftSizes[row]);
                    int middle = (LEFT + RIGHT) / 2;
                    bands.add(
                            "<path d='M%d %.1fC%d %.1f %d %.1f %d %.1fv%.1fC%d %.1f %d %.1f %d %.1fz' fill='%s' opacity='%s'><title>%s to %s: %s</title></path>\n",
                            LEFT,
                            from[row],
                            middle,
                            from[row],
                            middle,
                            to[column],
                            RIGHT,
                            to[column],
                            width,
                            middle,
                            to[column] + width,
                            middle,
                            from[row] + width,
                            LEFT,
                            from[row] + width,
                            row < left.size() ? COLOURS[row % COLOURS.length] : "#999",
                            excess ? "0.7" : "0.13",
                            name(first, left, row),
                            name(second, right, column),
                            Phrases.count(flows[row][column], "node"));
                }
                from[row] += width;
                to[column] += width;
            }
        }
        return Markup.of(
                "<figure class='chart'><svg viewBox='0 0 %d %.0f' role='img' aria-label='Flow between the communities'>%s%s</svg><figcaption>How the communities of %s,"
                        + " on the left, flow into those of %s. A band is as wide as the nodes that two communities share. It is dark if it has most of"
                        + " the left one, or twice what chance gives.</figcaption></figure>\n",
                LEFT + RIGHT,
                TOP + HEIGHT + GAP * Math.max(flows.length, flows[0].length),
                bands,
                bars,
                first.name(),
                second.name());
    }

    /** Draws one side's bars, and gives the top of each. */
    private double[] side(NodeTable.Layer layer, List<Integer> shown, int[] sizes, boolean onLeft, Markup into) {
        into.add(
                "<text x='%d' y='12' text-anchor='%s'>%s</text>",
                onLeft ? 0 : LEFT + RIGHT, onLeft ? "start" : "end", Formats.shortened(layer.name(), 2 * MAX_LETTERS));
        double[] tops = new double[sizes.length];
        double top = TOP;
        for (int place = 0; place < sizes.length; place++) {
            tops[place] = top;
            double height = HEIGHT * sizes[place] / total;
            if (height > 0) {
                into.add(
                        "<rect class='bar' x='%d' y='%.1f' width='%d' height='%.1f'/><text x='%d' y='%.1f' text-anchor='%s'>%s</text>\n",
                        onLeft ? LEFT - BAR : RIGHT,
                        top,
                        BAR,
                        height,
                        onLeft ? LEFT - BAR - 3 : RIGHT + BAR + 3,
                        top + height / 2 + 4,
                        onLeft ? "end" : "start",
                        Formats.shortened(name(layer, shown, place), MAX_LETTERS));
            }
            top += height + GAP;
        }
        return tops;
    }

    private static String name(NodeTable.Layer layer, List<Integer> shown, int place) {
        return place < shown.size() ? layer.communities().names().apply(shown.get(place)) : "all others";
    }
}
