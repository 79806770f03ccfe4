package dev.crossview.fit.partition;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crossview.Shared;
import dev.crossview.io.ViewReader;
import dev.crossview.numeric.RowGroups;
import dev.crossview.numeric.Seeds;
import dev.crossview.view.Network;
import dev.crossview.view.NetworkBuilder;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LeidenTest {
    private static int[] partition(Network network, double resolution, int run) {
        return Leiden.partition(WeightedGraph.of(network), resolution, Seeds.stream(1, "test", run));
    }

    /** The optima are the exact ones of Aloise and others (2010). */
    @ParameterizedTest
    @CsvSource({"dolphins.mtx, 0.5285", "football.graphml, 0.6046"})
    void comesWithinAPercentOfTheBestModularity(String file, double best) {
        Network network = (Network)
                ViewReader.network(Shared.path("data/formats/" + file)).view();

        double found = IntStream.range(0, 10)
                .mapToDouble(run -> Modularity.of(network, partition(network, 1, run), 1))
                .max()
                .orElseThrow();

        assertThat(found).isBetween(0.99 * best, best + 1e-4);
    }

    @Test
    void theResolutionDecidesWhetherCliquesInARingAreMerged() {
        NetworkBuilder builder = Network.builder();
        for (int node = 0; node < 200; node++) {
            for (int other = node + 1; other / 5 == node / 5; other++) {
                builder.addEdge("v" + node, "v" + other);
            }
            builder.addEdge("v" + node, "v" + (node + 1) % 200);
        }
        Network ring = builder.build();

        assertThat(IntStream.of(partition(ring, 1, 0)).distinct().count()).isLessThan(30);
        assertThat(IntStream.of(partition(ring, 4, 0)).distinct().count()).isEqualTo(40);
        assertThat(IntStream.of(partition(ring, 1000, 0)).distinct().count()).isEqualTo(200);
    }

    @Test
    void onRandomGraphsLabelsHaveNoGapsAndNoNodeIsCutOffFromItsCommunity() {
        Random random = new Random(1);
        for (int run = 0; run < 200; run++) {
            int n = 2 + random.nextInt(60);
            NetworkBuilder builder = Network.builder().addNode("alone").addEdge("v0", "v1");
            for (int edge = random.nextInt(4 * n); edge > 0; edge--) {
                builder.addEdge("v" + random.nextInt(n), "v" + random.nextInt(n));
            }
            Network network = builder.build();
            int[] labels = partition(network, 0.5 + 4 * random.nextDouble(), run);

            RowGroups members =
                    RowGroups.byKey(labels, IntStream.of(labels).max().orElseThrow() + 1);
            assertThat(IntStream.range(0, members.count())).allMatch(community -> members.size(community) > 0);
            assertThat(IntStream.range(0, labels.length))
                    .allMatch(node -> members.size(labels[node]) == 1
                            || IntStream.range(network.offsets()[node], network.offsets()[node + 1])
                                    .anyMatch(end -> labels[network.neighbours()[end]] == labels[node]));
        }
    }
}
