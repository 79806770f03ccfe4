package dev.crossview.service;

import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.event.Sources;
import dev.crossview.event.avro.AddEdges;
import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.event.avro.Kind;
import dev.crossview.event.avro.RemoveEdges;
import dev.crossview.event.avro.RemoveRows;
import dev.crossview.event.avro.RemoveView;
import dev.crossview.event.avro.SetOptions;
import dev.crossview.event.avro.SetView;
import dev.crossview.event.avro.SetViewOptions;
import dev.crossview.event.avro.Source;
import dev.crossview.event.avro.UpdateRows;
import dev.crossview.fit.FitOptions;
import dev.crossview.screen.LayerCases;
import dev.crossview.screen.Screen;
import dev.crossview.service.client.ChangeBuilder;
import dev.crossview.view.FeatureTable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A dataset of a network and a feature table under seeded random changes, kept in plain collections. */
public final class History {
    private static final int NODES = 60;
    private static final List<String> COLUMNS = List.of("x", "y");

    private final Random random;
    private final Set<List<String>> edges = new LinkedHashSet<>();
    private final Map<String, double[]> rows = new TreeMap<>();
    private Options options = Options.defaults().withPermutations(99);
    private FitOptions networkOptions = FitOptions.defaults().withK(2);
    private boolean networkFirst = true;

    /** The further views that make it a screen, if any. */
    private final List<NamedView> layers = new ArrayList<>();

    /** The same in a screen, after ten views of labels that no change touches. */
    public static History ofScreen(long seed) {
        History history = new History(seed);
        for (int layer = 0; layer < 10; layer++) {
            int noise = 10 * layer;
            history.layers.add(LayerCases.labels(
                    "labels" + layer,
                    layer,
                    NODES,
                    node -> history.random.nextInt(90) < noise ? history.random.nextInt(2) : node % 2));
        }
        return history;
    }

    public History(long seed) {
        random = new Random(seed);
        newEdges();
        IntStream.range(0, NODES).forEach(node -> rows.put("n" + node, row(node)));
    }

    private void newEdges() {
        edges.clear();
        while (edges.size() < 5 * NODES) {
            edges.add(edge());
        }
    }

    /** Mostly within the odd or the even nodes, and now and then to a node that is new. */
    private List<String> edge() {
        int from = random.nextInt(NODES + 2);
        int step = 2 + 2 * random.nextInt(NODES / 2 - 1) + (random.nextInt(8) == 0 ? 1 : 0);
        int to = (from + step) % NODES;
        return from == to ? edge() : Stream.of("n" + from, "n" + to).sorted().toList();
    }

    private double[] row(int node) {
        return new double[] {3 * (node % 2) + random.nextGaussian(), random.nextGaussian()};
    }

    public DatasetEvent start(Deployment deployment, String dataset) {
        List<Object> changes =
                new ArrayList<>(deployment.event(dataset, views(), options).getChanges());
        if (!layers.isEmpty()) {
            changes.add(new SetOptions(Map.of("screen", "true")));
        }
        return ChangeBuilder.event(dataset, changes);
    }

    /** A change that always makes a revision. */
    public Object toggleEdge() {
        List<String> edge = edge();
        Source source = Sources.edges(List.of(edge));
        if (edges.remove(edge)) {
            return new RemoveEdges("net", source);
        }
        edges.add(edge);
        return new AddEdges("net", source);
    }

    /** The changes of one event, of any kind. Some alter nothing. */
    public List<Object> next() {
        int node = random.nextInt(NODES + 2);
        String id = "n" + node;
        switch (random.nextInt(9)) {
            case 0 -> {
                double[] row = row(node);
                rows.put(id, row);
                return List.of(new UpdateRows(
                        "table", Sources.text("id,y,x\n" + id + "," + row[1] + "," + row[0] + "\n", Map.of())));
            }
            case 1 -> {
                rows.remove(id);
                return List.of(new RemoveRows("table", Sources.ids(List.of(id))));
            }
            case 2 -> {
                List<List<String>> touching =
                        edges.stream().filter(edge -> edge.contains(id)).toList();
                touching.forEach(edges::remove);
                return List.of(new RemoveEdges("net", Sources.edges(touching)));
            }
            case 3 -> {
                Map<String, String> changed =
                        Map.of("seed", "" + random.nextInt(3), "stop-early", "" + (node % 2 == 0));
                options = options.with(changed);
                return List.of(new SetOptions(changed));
            }
            case 4 -> {
                networkOptions = FitOptions.defaults().withK(2 + random.nextInt(2));
                return List.of(new SetViewOptions("net", networkOptions.asMap()));
            }
            case 5 -> {
                newEdges();
                SetView set =
                        new SetView("net", Kind.NETWORK, Sources.edges(List.copyOf(edges)), networkOptions.asMap());
                networkFirst &= node % 2 == 0;
                return node % 2 == 0 ? List.of(set) : List.of(new RemoveView("net"), set);
            }
            default -> {
                return List.of(toggleEdge(), toggleEdge());
            }
        }
    }

    private List<NamedView> views() {
        NamedView network = NamedView.of("net", Cases.network(edges)).fittedWith(networkOptions);
        NamedView table = NamedView.of(
                        "table",
                        FeatureTable.of(
                                List.copyOf(rows.keySet()),
                                COLUMNS,
                                rows.values().toArray(double[][]::new)))
                .fittedWith(FitOptions.defaults().withK(2));
        return Stream.concat(layers.stream(), networkFirst ? Stream.of(network, table) : Stream.of(table, network))
                .toList();
    }

    public Cases.Case snapshot() {
        return new Cases.Case(views(), options);
    }

    /** The essence of a fresh, direct run on the data as it stands. */
    public String expected() {
        return expectation().get();
    }

    /** The same, to be computed later. */
    public Supplier<String> expectation() {
        Cases.Case data = snapshot();
        // The first event names every option, so a screen takes none of its own defaults.
        Options sent = Options.defaults().with(data.options().asMap());
        return layers.isEmpty()
                ? () -> Cases.essence(data.direct())
                : () -> LayerCases.essence(
                        Screen.of(data.views()).withOptions(sent).run());
    }
}
