package dev.crossview.io;

import dev.crossview.view.Cleaning;
import dev.crossview.view.Limit;
import dev.crossview.view.Network;
import dev.crossview.view.NetworkBuilder;
import dev.crossview.view.NodeIds;
import dev.crossview.view.Phrases;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/** Where every network format sends its edges. It applies the rules on weights, and counts what they drop. */
final class EdgeCollector {
    private final NetworkBuilder builder = Network.builder();
    private final Reading reading;
    private final double minWeight;
    private final List<int[]> firstEdges = new ArrayList<>();
    private long kept;
    private long weightsDropped;
    private long negativeWeights;
    private long zeroWeights;
    private long belowThreshold;
    private long filtered;
    private double greatestWeight = Double.NEGATIVE_INFINITY;

    EdgeCollector(Reading reading) {
        this.reading = reading;
        this.minWeight = reading.options()
                .find(ReadFlags.MIN_WEIGHT)
                .map(Numbers.POINT::parse)
                .orElse(Double.NaN);
    }

    /** For numbering and declaring nodes. Edges go through {@link #add}. */
    NetworkBuilder nodes() {
        return builder;
    }

    /** Declares the nodes "1" to "count", which get the numbers from 0. */
    void declarePositions(long count) {
        reading.require(Limit.NODES, count);
        for (int position = 1; position <= count; position++) {
            builder.addNode(Integer.toString(position));
        }
    }

    /** Adds an edge between two numbered nodes. Its weight is NaN if it has none. */
    void add(int from, int to, double weight) {
        if (admits(weight)) {
            builder.addEdge(from, to);
            if (firstEdges.size() < Reading.PREVIEW_ROWS && from != to) {
                firstEdges.add(new int[] {from, to});
            }
        }
    }

    /** The same between the ids in two cells. */
    void add(Row row, int source, int target, double weight) {
        if (firstEdges.size() < Reading.PREVIEW_ROWS) {
            add(builder.number(row.text(source)), builder.number(row.text(target)), weight);
        } else if (admits(weight)) {
            row.addEdge(source, target, builder);
        }
    }

    private boolean admits(double weight) {
        if (weight > greatestWeight) {
            greatestWeight = weight;
        }
        if (weight == 0) {
            zeroWeights++;
            return false;
        }
        if (!Double.isNaN(minWeight) && !(weight >= minWeight)) {
            belowThreshold++;
            return false;
        }
        kept++;
        weightsDropped += weight == 1 || Double.isNaN(weight) ? 0 : 1;
        negativeWeights += weight < 0 ? 1 : 0;
        return true;
    }

    void countFiltered(long rows) {
        filtered += rows;
    }

    long zeroWeights() {
        return zeroWeights;
    }

    Network finish() {
        return finish(UnaryOperator.identity());
    }

    /** Ends a format that names no nodes, and has declared their positions. */
    Network finishPositional() {
        Network network = finish();
        int size = network.nodes().size();
        reading.note("ids", "none, so the positions 1 to " + size);
        BitSet all = new BitSet();
        all.set(0, size);
        return Network.ofRows(NodeIds.positions(size), network.offsets(), network.neighbours(), all);
    }

    /** Ends a format whose edges refer to nodes by keys, with the way from a key to its id. */
    Network finish(UnaryOperator<String> idOfKey) {
        if (kept == 0 && belowThreshold > 0) {
            throw reading.error(
                    "NO_MATCHING_ROWS",
                    Double.isInfinite(greatestWeight)
                            ? "--min-weight needs weights, and the edges have none. Name their column with --weight."
                            : "No edge reaches --min-weight. The greatest weight is " + greatestWeight + ".");
        }
        IntFunction<String> idOf = number -> idOfKey.apply(builder.id(number));
        Network network = builder.build(idOf);
        firstEdges.forEach(edge -> reading.preview(List.of(idOf.apply(edge[0]), idOf.apply(edge[1]))));
        Cleaning merged = builder.cleaning();
        reading.cleaned(new Cleaning(
                merged.selfLoops(),
                merged.repeatedEdges(),
                merged.reversedEdges(),
                weightsDropped,
                zeroWeights,
                filtered + belowThreshold,
                0));
        warnOfOddities(network);
        return network;
    }

    private void warnOfOddities(Network network) {
        long size = network.nodes().size();
        if (weightsDropped > 0 && size > 2 && network.edgeCount() == size * (size - 1) / 2) {
            reading.warn(
                    "COMPLETE_NETWORK",
                    "Every pair of nodes is joined, and weights are not used, so no communities can show. Keep the"
                            + " strong edges with --min-weight.");
        }
        if (negativeWeights > 0) {
            reading.warn(
                    "NEGATIVE_WEIGHTS",
                    Phrases.count(negativeWeights, "edge")
                            + " of negative weight counted like any other. Leave them out with" + " --min-weight 0.");
        }
        if (network.nodes().indexOf("-") >= 0) {
            reading.warn(
                    "PLACEHOLDER_ID",
                    "One node is named '-', which databases write for an unknown id. Leave its rows out with --where"
                            + " 'COLUMN!=-'.");
        }
    }
}
