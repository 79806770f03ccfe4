package dev.crossview.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crossview.view.Network;
import dev.crossview.view.SourcedView;
import dev.crossview.view.ViewKind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Random graphs in each layout, over sizes, kinds of id and orders of rows. A plain list must be read exactly and
 * without a doubt. Any other must be read exactly, or else not in silence. {@code -Dlayout.rounds=N} runs longer.
 */
class RandomLayoutsTest {
    private static final int ROUNDS = Integer.getInteger("layout.rounds", 8);
    private static final Set<String> UNUSED_EVIDENCE = Set.of("WEIGHTS_IGNORED", "DIRECTION_IGNORED", "SEVERAL_LAYERS");

    /** In a pattern, u and v are the ends, l a layer, t a time, y a year, c and d classes, and others weights. */
    @ParameterizedTest
    @ValueSource(
            strings = {"u v", "u v small", "u v count", "u v real", "u v t", "u v small t", "l u v small", "l u v real"
            })
    void aPlainListIsReadWithoutADoubt(String pattern) {
        assertThat(failures(graph -> graph.rows(pattern), true)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "l u v",
                "t u v",
                "y u v real",
                "tick u v",
                "t u v c d",
                "u l v l",
                "u l v l small",
                "l u l v small",
                "u l v"
            })
    void endsInOtherColumnsAreFound(String pattern) {
        assertThat(failures(graph -> graph.rows(pattern), false)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"half", "whole", "columns", "cell"})
    void listsOfNeighboursAreFound(String form) {
        assertThat(failures(graph -> graph.lists(form), false)).isEmpty();
    }

    private static List<String> failures(Function<Graph, String> writer, boolean plain) {
        List<String> failures = new ArrayList<>();
        int exactly = 0;
        for (int round = 0; round < ROUNDS; round++) {
            Graph graph = new Graph(round);
            String text = writer.apply(graph);
            SourcedView read = Texts.read(ViewKind.NETWORK, text, "");
            Network network = (Network) read.view();
            boolean exact = network.edgeCount() == graph.edges.size()
                    && graph.edges.stream().allMatch(edge -> graph.isIn(network, edge));
            boolean doubt = !UNUSED_EVIDENCE.containsAll(Texts.codes(read));
            exactly += exact ? 1 : 0;
            if (plain ? !exact || doubt : !exact && !doubt) {
                failures.add("round " + round + " " + graph + (exact ? " exact " : " misread ") + Texts.codes(read)
                        + text.lines().limit(2).toList());
            }
        }
        assertThat(exactly).as(failures::toString).isGreaterThanOrEqualTo(ROUNDS * 7 / 8);
        return failures;
    }

    private static final class Graph {
        final SplittableRandom random;
        final int size;
        final int first;
        final String prefix;
        final String separator;
        final boolean sorted;
        final List<List<Integer>> edges;

        Graph(int seed) {
            random = new SplittableRandom(seed);
            size = List.of(15, 40, 150, 1500).get(seed % 4);
            first = List.of(0, 1, 1, 1500).get(random.nextInt(4));
            prefix = random.nextInt(3) == 0 ? "n" : "";
            separator = List.of(" ", "\t", ",").get(random.nextInt(3));
            sorted = random.nextBoolean();
            Set<List<Integer>> pairs = new LinkedHashSet<>();
            int count = size * (2 + random.nextInt(Math.min(8, size / 6)));
            while (pairs.size() < count) {
                int[] ends = random.ints(0, size).distinct().limit(2).sorted().toArray();
                pairs.add(List.of(ends[0], ends[1]));
            }
            edges = new ArrayList<>(pairs);
            if (sorted) {
                edges.sort(Comparator.comparing(edge -> edge.get(0) * size + edge.get(1)));
            }
        }

        String id(int node) {
            return prefix + (first + node);
        }

        boolean isIn(Network network, List<Integer> edge) {
            int from = network.nodes().indexOf(id(edge.get(0)));
            int to = network.nodes().indexOf(id(edge.get(1)));
            return from >= 0 && to >= 0 && !Double.isNaN(network.weight(from, to));
        }

        String rows(String pattern) {
            int layers = 2 + random.nextInt(2);
            int top = List.of(20, size, 1000).get(random.nextInt(3));
            List<List<String>> byLayer =
                    Stream.<List<String>>generate(ArrayList::new).limit(layers).toList();
            for (int row = 0; row < edges.size(); row++) {
                int layer = pattern.matches(".*\\b[ly]\\b.*") ? random.nextInt(layers) : 0;
                List<String> cells = new ArrayList<>();
                for (String column : pattern.split(" ", -1)) {
                    cells.add(
                            switch (column) {
                                case "u", "v" -> id(edges.get(row).get(column.equals("u") ? 0 : 1));
                                case "c", "d" -> "class" + edges.get(row).get(column.equals("c") ? 0 : 1) % 3;
                                case "l" -> "" + (layer + 1);
                                case "y" -> "" + (2019 + layer);
                                case "t" -> "" + (1_300_000_000 + 20 * (row / 2));
                                case "tick" -> "" + 20 * (1 + row / 3);
                                case "small" -> "" + (1 + random.nextInt(5));
                                case "count" -> "" + (1 + random.nextInt(top));
                                default -> "0." + (1 + random.nextInt(999));
                            });
                }
                byLayer.get(layer).add(String.join(separator, cells));
            }
            return byLayer.stream().flatMap(List::stream).collect(Collectors.joining("\n"));
        }

        String lists(String form) {
            List<List<String>> lists =
                    Stream.<List<String>>generate(ArrayList::new).limit(size).toList();
            for (List<Integer> edge : edges) {
                int from = form.equals("half") || form.equals("whole") ? 0 : random.nextInt(2);
                lists.get(edge.get(from)).add(id(edge.get(1 - from)));
                if (form.equals("whole")) {
                    lists.get(edge.get(1)).add(id(edge.get(0)));
                }
            }
            int most = lists.stream().mapToInt(List::size).max().orElseThrow();
            String header = switch (form) {
                case "columns" ->
                    IntStream.rangeClosed(1, most)
                            .mapToObj(i -> ",pal_" + i)
                            .collect(Collectors.joining("", "pupil", "\n"));
                case "cell" -> "pupil,pals\n";
                default -> "";
            };
            return header
                    + IntStream.range(0, size)
                            .mapToObj(node -> id(node)
                                    + switch (form) {
                                        case "columns" -> "," + String.join(",", lists.get(node));
                                        case "cell" -> ",\"" + String.join("; ", lists.get(node)) + "\"";
                                        default ->
                                            lists.get(node).stream()
                                                    .map(separator::concat)
                                                    .collect(Collectors.joining());
                                    })
                            .collect(Collectors.joining("\n"));
        }

        @Override
        public String toString() {
            return size + " nodes, " + edges.size() + (sorted ? " sorted" : "") + " edges";
        }
    }
}
