package dev.crossview.io.edges;

import dev.crossview.io.cell.Numbers;
import dev.crossview.io.cell.Row;
import dev.crossview.io.reading.ReadFlags;
import dev.crossview.io.reading.Reading;
import dev.crossview.view.Cleaning;
import dev.crossview.view.EdgeType;
import dev.crossview.view.Network;
import dev.crossview.view.NetworkBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/** Takes the edges of one network. It applies the options on weights and direction, and counts what they drop. */
public final class EdgeCollector {
    /** What a reading notes where it makes weights by counting rows. */
    public static final String COUNTED = "counted";

    private record Shown(int from, int to, double weight) {}

    private final Reading reading;
    private final WeightRule rule;
    private final EdgeType type;
    private final NetworkBuilder builder;
    private final EdgeTally tally = new EdgeTally();
    private final List<Shown> firstEdges = new ArrayList<>();
    private final boolean hasThreshold;

    EdgeCollector(WeightRule rule, Reading reading) {
        this.reading = reading;
        this.rule = rule;
        this.type = new EdgeType(rule.weighting(), reading.has(ReadFlags.DIRECTED));
        this.builder = Network.builder(type);
        this.hasThreshold = rule.hasThreshold();
    }

    public void declare(String id) {
        builder.addNode(id);
    }

    /** Adds an edge between two declared nodes, by the order of their declaration. Its weight is NaN if it has none. */
    public void add(int from, int to, double weight, Direction direction) {
        if (admits(weight, from == to, direction)) {
            if (from != to) {
                tally.pair(from, to, weight);
            }
            join(from, to, weight, direction);
        }
    }

    /** The same between the ids in two cells. */
    public void add(Row row, int source, int target, double weight, Direction direction) {
        int order = row.compare(source, target);
        boolean loop = order == 0;
        if (!admits(weight, loop, direction)) {
            return;
        }
        tally.order(order, row.length(source) - row.length(target));
        if (!loop && (tally.wantsPairs() || (rule.weighted() && !type.directed()))) {
            tally.pair(row.hash(source), row.hash(target), weight);
        }
        if (firstEdges.size() < Reading.PREVIEW_ROWS) {
            join(builder.number(row.text(source)), builder.number(row.text(target)), weight, direction);
            return;
        }
        row.addEdge(source, target, orOne(weight), builder);
        if (isMirrored(direction) && !loop) {
            row.addEdge(target, source, orOne(weight), builder);
        }
    }

    private void join(int from, int to, double weight, Direction direction) {
        builder.addEdge(from, to, orOne(weight));
        if (from != to && isMirrored(direction)) {
            builder.addEdge(to, from, orOne(weight));
        }
        if (from != to && firstEdges.size() < Reading.PREVIEW_ROWS) {
            firstEdges.add(new Shown(from, to, orOne(weight)));
        }
    }

    private boolean isMirrored(Direction direction) {
        return type.directed() && direction == Direction.BOTH_WAYS;
    }

    private static double orOne(double weight) {
        return Double.isNaN(weight) ? 1 : weight;
    }

    private boolean admits(double weight, boolean loop, Direction direction) {
        boolean absent = Double.isNaN(weight);
        if (!absent) {
            tally.given.accept(weight);
        }
        if (weight == 0 && !rule.distances()) {
            tally.zeros++;
            return false;
        }
        // Rows that are counted meet the threshold once their count is known.
        if (hasThreshold && !rule.passes(weight) && !(absent && rule.weighted())) {
            tally.pastThreshold++;
            return false;
        }
        tally.otherThanOne += weight == 1 || absent ? 0 : 1;
        tally.negatives += weight < 0 ? 1 : 0;
        if (!loop) {
            tally.keep(weight, direction);
        }
        return true;
    }

    /** Why the thresholds left no edge, if they did. */
    Optional<String> emptied() {
        if (tally.kept > 0 || tally.pastThreshold == 0) {
            return Optional.empty();
        }
        return Optional.of(
                tally.given.getCount() == 0
                        ? rule.thresholds()
                                + " needs weights, and the edges have none. Name their column with --weight, or"
                                + " count repeated rows with --weighted."
                        : "No edge meets " + rule.thresholds() + ". The weights run from "
                                + Numbers.spell(tally.given.getMin()) + " to " + Numbers.spell(tally.given.getMax())
                                + ".");
    }

    long zeroWeights() {
        return tally.zeros;
    }

    /** Ends the collector's use. The function turns the key by which edges refer to a node into its id. */
    public Layer finish(String name, UnaryOperator<String> idOfKey, long filtered, Hints hints) {
        IntFunction<String> idOf = number -> idOfKey.apply(builder.id(number));
        Network network = builder.build(idOf);
        if (hasThreshold && rule.weighted() && tally.withoutWeight > 0) {
            network = countsWithinThreshold(network);
        }
        if (rule.weighted() && tally.given.getCount() == 0) {
            reading.note(COUNTED, "the rows of each edge, since none has a weight");
        }
        for (Shown edge : firstEdges) {
            List<String> cells = List.of(idOf.apply(edge.from()), idOf.apply(edge.to()), Numbers.spell(edge.weight()));
            reading.preview(cells.subList(0, rule.weighted() ? 3 : 2));
        }
        Cleaning merged = builder.cleaning();
        Cleaning cleaning = new Cleaning(
                merged.selfLoops(),
                merged.repeatedEdges(),
                merged.reversedEdges(),
                rule.weighted() ? 0 : tally.otherThanOne,
                tally.zeros,
                filtered + tally.pastThreshold,
                0);
        return new Layer(name, network, cleaning, new EdgeWarnings(network, cleaning, tally, hints, reading).all());
    }

    private Network countsWithinThreshold(Network counted) {
        return counted.rebuilt(count -> {
            tally.pastThreshold += rule.passes(count) ? 0 : (long) count;
            return rule.passes(count);
        });
    }
}
