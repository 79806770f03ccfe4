package dev.crossview.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ViewChangesTest {
    @Property(tries = 100, seed = "1")
    void edgeChangesGiveTheNetworkOfTheFinalEdges(@ForAll long seed) {
        Random random = new Random(seed);
        Set<List<String>> edges = someEdges(random);
        Network network = network(edges, "n3");
        for (int step = 0; step < 12; step++) {
            Set<List<String>> change = someEdges(random);
            if (random.nextBoolean()) {
                edges.addAll(change);
                network = ViewChanges.addEdges(network, network(change));
            } else {
                edges.removeAll(change);
                network = ViewChanges.removeEdges(network, network(change));
            }
            assertThat(hash(network)).isEqualTo(hash(network(edges, "n3")));
        }
    }

    @Property(tries = 100, seed = "2")
    void rowChangesGiveTheTableOfTheFinalRows(@ForAll long seed) {
        Random random = new Random(seed);
        List<Function<Map<String, Integer>, View>> kinds = List.of(
                rows -> FeatureTable.of(List.copyOf(rows.keySet()), List.of("x", "y"), indicators(rows)),
                rows -> MembershipTable.of(List.copyOf(rows.keySet()), List.of("p", "q"), indicators(rows)),
                rows -> MembershipTable.ofLabels(rows.entrySet().stream()
                        .collect(Collectors.toMap(Map.Entry::getKey, row -> "label" + row.getValue()))));
        Function<Map<String, Integer>, View> table = kinds.get(random.nextInt(3));
        Map<String, Integer> rows = someRows(random);
        View view = table.apply(rows);
        for (int step = 0; step < 12; step++) {
            Map<String, Integer> change = someRows(random);
            if (random.nextBoolean()) {
                rows.putAll(change);
                view = ViewChanges.updateRows(view, table.apply(change));
            } else {
                rows.keySet().removeAll(change.keySet());
                view = ViewChanges.removeRows(view, change.keySet());
            }
            assertThat(hash(view)).isEqualTo(hash(table.apply(rows)));
        }
    }

    @Test
    void matchesColumnsByName() {
        View changed = ViewChanges.updateRows(features("a", "x", "y"), features("b", "y", "x"));

        assertThat(((FeatureTable) changed).values()).containsExactly(1, 2, 2, 1);
    }

    @Test
    void keepsAViewWithoutIdsPositional() {
        FeatureTable table = FeatureTable.ofRows(NodeIds.positions(1), List.of("x", "y"), new double[2]);

        assertThat(ViewChanges.updateRows(table, features("1", "x", "y"))
                        .nodes()
                        .positional())
                .isTrue();
        assertThatThrownBy(() -> ViewChanges.updateRows(table, features("a", "x", "y")))
                .hasMessageContaining("positions 1 to 1");
        assertThatThrownBy(() -> ViewChanges.updateRows(features("a", "x", "y"), table))
                .hasMessageContaining("no ids");
    }

    @Test
    void refusesChangesOfAnotherShape() {
        Network network = network(Set.of(List.of("a", "b")));
        FeatureTable features = features("a", "x", "y");
        MembershipTable labels = MembershipTable.ofLabels(Map.of("a", "p"));
        MembershipTable probabilities = MembershipTable.of(List.of("a"), List.of("p"), new double[][] {{1}});

        Stream.<Runnable>of(
                        () -> ViewChanges.addEdges(features, network),
                        () -> ViewChanges.removeEdges(labels, network),
                        () -> ViewChanges.removeRows(network, List.of("a")),
                        () -> ViewChanges.updateRows(network, network),
                        () -> ViewChanges.updateRows(features, labels),
                        () -> ViewChanges.updateRows(labels, probabilities),
                        () -> ViewChanges.updateRows(features, features("a", "x", "z")))
                .forEach(change -> assertThat(catchThrowableOfType(InputException.class, change::run)
                                .code())
                        .isEqualTo("BAD_CHANGE"));
    }

    private static Set<List<String>> someEdges(Random random) {
        Set<List<String>> edges = new HashSet<>();
        for (int count = random.nextInt(12); count > 0; count--) {
            edges.add(Stream.of("n" + random.nextInt(8), "n" + random.nextInt(8))
                    .sorted()
                    .toList());
        }
        return edges;
    }

    private static Map<String, Integer> someRows(Random random) {
        Map<String, Integer> rows = new HashMap<>();
        for (int count = 1 + random.nextInt(4); count > 0; count--) {
            rows.put("n" + random.nextInt(7), random.nextInt(4));
        }
        return rows;
    }

    private static double[][] indicators(Map<String, Integer> rows) {
        return rows.values().stream()
                .map(value -> new double[] {value % 2, 1 - value % 2})
                .toArray(double[][]::new);
    }

    private static Network network(Set<List<String>> edges, String... declared) {
        NetworkBuilder builder = Network.builder();
        Stream.of(declared).forEach(builder::addNode);
        edges.forEach(edge -> builder.addEdge(edge.get(1), edge.get(0)));
        return builder.build();
    }

    private static FeatureTable features(String id, String... columns) {
        return FeatureTable.of(List.of(id), List.of(columns), new double[][] {{1, 2}});
    }

    private static String hash(View view) {
        return SourcedView.of(view).sha256();
    }
}
