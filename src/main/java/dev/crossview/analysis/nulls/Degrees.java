package dev.crossview.analysis.nulls;

import static java.util.Objects.requireNonNull;

import dev.crossview.analysis.fitting.FittedView;
import dev.crossview.fit.edges.NodeDegrees;
import dev.crossview.inference.Strata;
import dev.crossview.view.Network;
import dev.crossview.view.NodeIds;
import dev.crossview.view.Rows;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The degrees that a fit saw, of the nodes that are tested. */
public record Degrees(Network network, int[] rows) {
    public static Degrees of(Network network, NodeIds tested) {
        return new Degrees(network, network.nodes().rowsOf(tested));
    }

    static Degrees seenBy(FittedView fitted) {
        return of(requireNonNull(fitted.seen()), fitted.nodes());
    }

    int[] counts() {
        return IntStream.of(rows).map(network::degree).toArray();
    }

    /** The degree and, where edges have weights or direction, the other {@link NodeDegrees}. */
    List<double[]> measures() {
        return NodeDegrees.of(network).stream()
                .map(measure -> Rows.select(measure, 1, rows))
                .toList();
    }

    /**
     * Cuts each stratum into nodes that are alike in these.
     *
     * @param scales the partitions that were fitted, which may show {@link WeakNodes}
     */
    public Strata split(Strata strata, Supplier<List<List<int[]>>> scales) {
        List<double[]> measures = network.edgeType().plain() ? List.of() : measures();
        if (measures.size() <= 1) {
            return strata.splitByDegree(counts());
        }
        Strata cells = Strata.ofLabels(DegreeCells.within(strata, measures));
        return NodeDegrees.dense(network)
                ? WeakNodes.keptApart(cells, DegreeCells.widest(measures), scales.get())
                : cells;
    }
}
