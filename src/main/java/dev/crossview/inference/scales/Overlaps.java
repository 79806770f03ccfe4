package dev.crossview.inference.scales;

import dev.crossview.inference.Overlap;
import dev.crossview.inference.Strata;
import dev.crossview.numeric.RowGroups;
import dev.crossview.view.NodeIds;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The pairs of communities that share most nodes beyond chance, in the first partitions of one scale. */
final class Overlaps {
    private static final int MAX_LISTED = 12;
    private static final int MAX_MEMBERS = 30;
    private static final int MIN_NODES = 3;

    /** The mean within strata takes a pass over the nodes, so only the best by the free mean get one. */
    private static final int CANDIDATES = 4 * MAX_LISTED;

    private record Cell(int first, int second, int nodes, double expected) {
        /** Half of Poisson's deviance, for an excess. */
        double surprise() {
            return nodes <= expected ? 0 : nodes * StrictMath.log(nodes / expected) - (nodes - expected);
        }
    }

    private final int[] second;
    private final RowGroups firstMembers;
    private final RowGroups secondMembers;
    private final Strata strata;

    private Overlaps(PartitionPair pair, int[] order, Strata strata) {
        this.strata = strata;
        second = IntStream.of(order).map(node -> pair.second()[node]).toArray();
        firstMembers = RowGroups.byKey(pair.first(), order.length);
        secondMembers = RowGroups.byKey(second, order.length);
    }

    static List<Overlap> largest(ScalePair scale, int[] order, NodeIds nodes, Strata strata) {
        Overlaps overlaps = new Overlaps(scale.partitions().get(0), order, strata);
        Comparator<Cell> mostSurprising =
                Comparator.comparingDouble(Cell::surprise).reversed();
        return overlaps.cells().stream()
                .sorted(mostSurprising)
                .limit(CANDIDATES)
                .map(overlaps::withinStrata)
                .filter(cell -> cell.surprise() > 1e-6)
                .sorted(mostSurprising)
                .limit(MAX_LISTED)
                .map(cell -> overlaps.describe(cell, scale.name(), nodes))
                .toList();
    }

    private List<Cell> cells() {
        List<Cell> cells = new ArrayList<>();
        int[] counts = new int[second.length];
        for (int community = 0; community < second.length; community++) {
            int[] labels =
                    firstMembers.rowsOf(community).map(node -> second[node]).toArray();
            IntStream.of(labels).forEach(label -> counts[label]++);
            for (int label : labels) {
                if (counts[label] >= MIN_NODES) {
                    double expected = (double) labels.length * secondMembers.size(label) / second.length;
                    cells.add(new Cell(community, label, counts[label], expected));
                }
                counts[label] = 0;
            }
        }
        return cells;
    }

    private Cell withinStrata(Cell cell) {
        int[] stratumOf = strata.stratumOf();
        int[] inSecond = new int[strata.count()];
        secondMembers.rowsOf(cell.second()).forEach(node -> inSecond[stratumOf[node]]++);
        double expected = firstMembers
                .rowsOf(cell.first())
                .mapToDouble(node ->
                        (double) inSecond[stratumOf[node]] / strata.members().size(stratumOf[node]))
                .sum();
        return new Cell(cell.first(), cell.second(), cell.nodes(), expected);
    }

    private Overlap describe(Cell cell, String scale, NodeIds nodes) {
        return new Overlap(
                scale,
                List.of(firstMembers.size(cell.first()), secondMembers.size(cell.second())),
                cell.nodes(),
                cell.expected(),
                firstMembers
                        .rowsOf(cell.first())
                        .filter(node -> second[node] == cell.second())
                        .limit(MAX_MEMBERS)
                        .mapToObj(nodes::get)
                        .toList());
    }
}
