package dev.crossview.view;

import static dev.crossview.view.EdgeType.Weighting.DISTANCES;
import static dev.crossview.view.EdgeType.Weighting.NONE;
import static dev.crossview.view.EdgeType.Weighting.WEIGHTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class WeightedNetworkTest {
    private static final EdgeType WEIGHTED = new EdgeType(WEIGHTS, false);

    private record Row(String from, String to, double weight) {}

    @Property(tries = 60, seed = "1")
    void agreesWithAMapOfEdges(@ForAll long seed, @ForAll EdgeType.Weighting weighting, @ForAll boolean directed) {
        EdgeType type = new EdgeType(weighting, directed);
        List<Row> rows = rows(new Random(seed), type, 600);

        Network network = build(type, rows, 1);

        assertThat(edges(network)).isEqualTo(merged(type, rows));
        assertThat(network.edgeCount() + network.mutualPairs())
                .isEqualTo(edges(network).size() / (directed ? 1 : 2));
    }

    @Property(tries = 30, seed = "2")
    void neitherLineOrderNorUnitsChangeWhatAFitSees(@ForAll long seed, @ForAll boolean directed) {
        Random random = new Random(seed);
        EdgeType type = new EdgeType(WEIGHTS, directed);
        List<Row> rows = rows(random, type, 1_500);
        Network whole = build(type, rows, 1);
        Network tenths = build(type, rows, 0.1);
        Collections.shuffle(rows, random);

        assertThat(hash(build(type, rows, 0.1)::addTo))
                .isEqualTo(hash(tenths::addTo))
                .isNotEqualTo(hash(whole::addTo));
        for (double unit : new double[] {0.1, 1e-200, Math.PI * 1e200}) {
            assertThat(hash(build(type, rows, unit)::addFitInputTo)).isEqualTo(hash(whole::addFitInputTo));
        }
        assertThat(hash(build(type, rows, -1)::addFitInputTo)).isNotEqualTo(hash(whole::addFitInputTo));
    }

    @Property(tries = 30, seed = "3")
    void reorderingAndFilteringKeepWeightsAndDirection(
            @ForAll long seed, @ForAll EdgeType.Weighting weighting, @ForAll boolean directed) {
        Random random = new Random(seed);
        EdgeType type = new EdgeType(weighting, directed);
        Network network = build(type, rows(random, type, 200), 1);
        int n = network.nodes().size();
        List<Integer> order = new ArrayList<>(IntStream.range(0, n).boxed().toList());
        Collections.shuffle(order, random);

        Network reordered = network.reordered(order.stream().mapToInt(i -> i).toArray());
        Network filtered = network.filtered((lower, higher) -> lower % 2 == 0);

        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                assertThat((Double) reordered.weight(i, j))
                        .isEqualTo((Double) network.weight(order.get(i), order.get(j)));
                assertThat((Double) filtered.weight(i, j))
                        .isEqualTo((Double) (Math.min(i, j) % 2 == 0 ? network.weight(i, j) : Double.NaN));
            }
        }
    }

    @Property(tries = 60, seed = "4")
    void changesGiveWhatReadingTheChangedRowsWould(
            @ForAll long seed, @ForAll EdgeType.Weighting weighting, @ForAll boolean directed) {
        Random random = new Random(seed);
        EdgeType type = new EdgeType(weighting, directed);
        List<Row> old = rows(random, type, 20 + random.nextInt(300));
        List<Row> given = rows(random, type, 20 + random.nextInt(300));
        Network network = build(type, old, 1);
        Network change = build(type, given, 1);
        List<Row> all = new ArrayList<>(old);
        all.addAll(given);
        Map<List<String>, Double> left = edges(network);
        left.keySet().removeAll(edges(change).keySet());

        assertThat(hash(ViewChanges.addEdges(network, change)::addTo)).isEqualTo(hash(build(type, all, 1)::addTo));
        assertThat(edges(ViewChanges.removeEdges(network, change))).isEqualTo(left);
        if (type.weighted()) {
            left.putAll(edges(change));
            assertThat(edges(ViewChanges.reweighEdges(network, change))).isEqualTo(left);
        }
    }

    @Test
    void aSymmetricListCountsEachPairOnce() {
        List<Row> rows = new ArrayList<>(List.of(new Row("a", "b", 2), new Row("b", "a", 2)));
        assertThat(build(WEIGHTED, rows, 1).weight(0, 1)).isEqualTo(2);

        rows.add(new Row("b", "c", 1));
        assertThat(build(WEIGHTED, rows, 1).weight(0, 1)).isEqualTo(4);
    }

    @Test
    void aDistanceOfZeroIsTheClosestPair() {
        List<Row> rows = List.of(new Row("a", "b", 0), new Row("a", "c", 5), new Row("a", "d", 1));

        assertThat(Arrays.copyOf(build(new EdgeType(DISTANCES, false), rows, 1).ranks(), 3))
                .containsExactly(54, 11, 33);
        assertThat(build(WEIGHTED, rows, 1).nodes().asList()).containsExactly("a", "c", "d");
    }

    @Test
    void refusesWhatIsNoWeightAndChangesOfAnotherType() {
        Network plain = Network.builder().addEdge("a", "b").build();
        Network weighted = Network.builder(WEIGHTED).addEdge("a", "b").build();
        Network directed =
                Network.builder(new EdgeType(NONE, true)).addEdge("a", "b").build();

        assertThatThrownBy(() -> Network.builder(WEIGHTED).addEdge("a", "b", Double.NaN))
                .hasMessageContaining("no finite number");
        assertThatThrownBy(() -> Network.builder(new EdgeType(DISTANCES, false)).addEdge("a", "b", -1))
                .hasMessageContaining("negative");
        assertThatThrownBy(() -> build(WEIGHTED, Collections.nCopies(3, new Row("a", "b", 1e308)), 1))
                .hasMessageContaining("add up to more");
        assertThatThrownBy(() -> ViewChanges.addEdges(weighted, plain)).hasMessageContaining("are unweighted");
        assertThatThrownBy(() -> ViewChanges.removeEdges(directed, plain)).hasMessageContaining("undirected.");
        assertThatThrownBy(() -> ViewChanges.reweighEdges(plain, weighted)).hasMessageContaining("no weights");
    }

    /** Small whole weights, so that sums are exact, and often tie or cancel. */
    private static List<Row> rows(Random random, EdgeType type, int count) {
        List<Row> rows = new ArrayList<>();
        while (rows.size() < count) {
            int weight = random.nextInt(7) - (type.weighting() == DISTANCES ? 0 : 3);
            rows.add(new Row("n" + random.nextInt(25), "n" + random.nextInt(25), weight));
        }
        return rows;
    }

    private static Network build(EdgeType type, List<Row> rows, double unit) {
        NetworkBuilder builder = Network.builder(type);
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            char[] text = (row.from() + row.to()).toCharArray();
            int middle = row.from().length();
            if (i % 7 == 0) {
                builder.addEdge(row.from(), row.to(), row.weight() * unit);
            } else {
                builder.addEdge(text, 0, middle, middle, text.length, row.weight() * unit);
            }
        }
        return builder.build();
    }

    private static Map<List<String>, Double> merged(EdgeType type, List<Row> rows) {
        Map<List<String>, Double> edges = new HashMap<>();
        for (Row row : rows) {
            for (int way = 0; way < (type.directed() ? 1 : 2) && !row.from().equals(row.to()); way++) {
                edges.merge(
                        way == 0 ? List.of(row.from(), row.to()) : List.of(row.to(), row.from()),
                        type.weighted() ? row.weight() : 1,
                        type.weighting() == WEIGHTS ? Double::sum : Math::min);
            }
        }
        edges.values().removeIf(weight -> weight == 0 && type.weighting() == WEIGHTS);
        return edges;
    }

    private static Map<List<String>, Double> edges(Network network) {
        Map<List<String>, Double> edges = new HashMap<>();
        NodeIds nodes = network.nodes();
        for (int from = 0; from < nodes.size(); from++) {
            for (int to = 0; to < nodes.size(); to++) {
                if (!Double.isNaN(network.weight(from, to))) {
                    edges.put(List.of(nodes.get(from), nodes.get(to)), network.weight(from, to));
                }
            }
        }
        return edges;
    }

    private static String hash(Consumer<ContentHash> content) {
        ContentHash hash = new ContentHash();
        content.accept(hash);
        return hash.hex();
    }
}
