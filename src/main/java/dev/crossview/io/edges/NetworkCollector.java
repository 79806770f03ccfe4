package dev.crossview.io.edges;

import dev.crossview.io.cell.Row;
import dev.crossview.io.reading.ReadFlags;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.reading.Renaming;
import dev.crossview.view.InputException;
import dev.crossview.view.Limit;
import dev.crossview.view.Network;
import dev.crossview.view.NodeIds;
import dev.crossview.view.Phrases;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Takes the nodes and edges of a file, for one network or with {@code --layers} for one network a layer. */
public final class NetworkCollector {
    private static final int MAX_LAYERS = 10_000;

    /** Shorter first, which puts numbers in their order. */
    private static final Comparator<String> KEY_ORDER = Comparator.<String>comparingInt(
                    key -> key.matches("\\d+") ? key.length() : Integer.MAX_VALUE)
            .thenComparing(Comparator.naturalOrder());

    private final Reading reading;
    private final WeightRule rule;
    private final boolean byLayer;
    private final Hints hints = new Hints();
    private final Map<String, EdgeCollector> layers = new HashMap<>();
    private final Set<String> inEveryLayer = new LinkedHashSet<>();
    private final long maxEdges = Limit.EDGES.value();
    private final long maxNodes = Limit.NODES.value();
    private String lastKey = "";
    private @Nullable EdgeCollector last;
    private long rows;
    private long filtered;

    public NetworkCollector(Reading reading) {
        this.reading = reading;
        this.rule = WeightRule.of(reading);
        this.byLayer = reading.has(ReadFlags.LAYERS);
        if (!byLayer) {
            last = layer("");
        }
    }

    public WeightRule rule() {
        return rule;
    }

    public Hints hints() {
        return hints;
    }

    public boolean byLayer() {
        return byLayer;
    }

    /** Where the edges of a format without layers go. */
    public EdgeCollector whole() {
        if (byLayer) {
            throw noLayers();
        }
        return layer("");
    }

    InputException noLayers() {
        return reading.error(
                "BAD_OPTION", "--layers needs a layer for each edge, and none was found. Name it with --layer-column.");
    }

    /** Where the edge of a row goes. Rows of one layer mostly come together, which spares them a look-up. */
    public EdgeCollector of(Row row, int layerColumn) {
        if (byLayer && ++rows > maxEdges) {
            throw reading.exceeded(Limit.EDGES);
        }
        if (last == null || (byLayer && !row.is(layerColumn, lastKey))) {
            if (row.isEmpty(layerColumn)) {
                throw reading.error(
                        "EMPTY_ID",
                        row.line(),
                        "--layers needs a layer for each edge, and this has none. Name it with --layer-column.");
            }
            lastKey = row.text(layerColumn);
            last = layer(lastKey);
        }
        return last;
    }

    private EdgeCollector layer(String key) {
        if (layers.size() == MAX_LAYERS && !layers.containsKey(key)) {
            throw reading.error(
                    "LIMIT_EXCEEDED",
                    "There are more than " + Phrases.count(MAX_LAYERS, "layer") + ". Is the --layer-column right?");
        }
        return layers.computeIfAbsent(key, unused -> new EdgeCollector(rule, reading));
    }

    /** Keeps a node even if it has no edges, in every layer. */
    public void declare(String id) {
        if (!byLayer) {
            whole().declare(id);
        } else if (inEveryLayer.add(id) && inEveryLayer.size() > maxNodes) {
            throw reading.exceeded(Limit.NODES);
        }
    }

    public void declare(String id, String layer) {
        layer(byLayer ? layer : "").declare(id);
    }

    /** Declares the nodes "1" to "count". */
    public void declarePositions(long count) {
        reading.require(Limit.NODES, count);
        for (int position = 1; position <= count; position++) {
            declare(Integer.toString(position));
        }
    }

    public void countFiltered(long count) {
        filtered += count;
    }

    public long zeroWeights() {
        return layers.values().stream().mapToLong(EdgeCollector::zeroWeights).sum();
    }

    public List<Layer> finish() {
        return finish(UnaryOperator.identity());
    }

    /** Ends a format that names no nodes, and has declared their positions. */
    public List<Layer> finishPositional() {
        List<Layer> finished = finish();
        if (new Renaming(reading).changesIds()) {
            return finished;
        }
        reading.note(
                "ids",
                "none, so the positions 1 to "
                        + finished.get(0).network().nodes().size());
        return finished.stream()
                .map(layer -> new Layer(layer.name(), positional(layer.network()), layer.cleaning(), layer.warnings()))
                .toList();
    }

    private static Network positional(Network network) {
        int size = network.nodes().size();
        BitSet all = new BitSet();
        all.set(0, size);
        NodeIds positions = NodeIds.positions(size);
        return Network.ofRows(
                positions, network.offsets(), network.neighbours(), all, network.edgeType(), network.weights());
    }

    /** Ends a format whose edges refer to nodes by keys, with the way from a key to its id. */
    public List<Layer> finish(UnaryOperator<String> idOfKey) {
        if (layers.isEmpty()) {
            throw noLayers();
        }
        List<String> keys = layers.keySet().stream().sorted(KEY_ORDER).toList();
        List<String> complaints =
                keys.stream().flatMap(key -> layer(key).emptied().stream()).toList();
        if (complaints.size() == keys.size()) {
            throw reading.error("NO_MATCHING_ROWS", complaints.get(0));
        }
        Limit.NODES.require((long) inEveryLayer.size() * keys.size(), reading.name() + ", over all its layers, has");
        Renaming renaming = new Renaming(reading);
        List<Layer> finished = new ArrayList<>();
        for (String key : keys) {
            EdgeCollector edges = Objects.requireNonNull(layers.remove(key));
            inEveryLayer.forEach(edges::declare);
            String name = reading.context().layerNames().getOrDefault(key, key);
            finished.add(edges.finish(name, id -> renaming.apply(idOfKey.apply(id)), byLayer ? 0 : filtered, hints));
        }
        return finished;
    }
}
