package dev.crossview.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class NetworkBuilderTest {
    @Property(tries = 20, seed = "1")
    void agreesWithSetsOfStrings(@ForAll long seed) {
        Random random = new Random(seed);
        // Around the length that is packed, and with characters that cannot be.
        List<String> stems = List.of("", "n", "1234567", "12345678", "é", "n\0", "a rather long id ");
        NetworkBuilder builder = Network.builder();
        Set<List<String>> arcs = new HashSet<>();
        int loops = 0;
        int rows = random.nextInt(3_000);
        for (int row = 0; row < rows; row++) {
            String a = stems.get(random.nextInt(stems.size())) + random.nextInt(30);
            String b = stems.get(random.nextInt(stems.size())) + random.nextInt(30);
            if (random.nextInt(9) == 0) {
                builder.addEdge(a, b);
            } else {
                builder.addEdge((a + b).toCharArray(), 0, a.length(), a.length(), a.length() + b.length(), 1);
            }
            if (a.equals(b)) {
                loops++;
            } else {
                arcs.add(List.of(a, b));
            }
        }
        Set<Set<String>> expected = arcs.stream().map(Set::copyOf).collect(Collectors.toSet());

        Network network = builder.build();

        assertThatThrownBy(builder::build).isInstanceOf(IllegalStateException.class);
        Set<Set<String>> edges = new HashSet<>();
        for (int node = 0; node < network.nodes().size(); node++) {
            for (int edge = network.offsets()[node]; edge < network.offsets()[node + 1]; edge++) {
                edges.add(Set.of(network.nodes().get(node), network.nodes().get(network.neighbours()[edge])));
            }
        }
        assertThat(edges.equals(expected)).isTrue();
        assertThat(network.edgeCount()).isEqualTo(expected.size());
        assertThat(builder.cleaning())
                .isEqualTo(new Cleaning(loops, rows - loops - arcs.size(), arcs.size() - expected.size(), 0, 0, 0, 0));
    }

    @Test
    void keepsLongIdsApartWhenTheirHashesCollide() {
        // Among so many, about twenty pairs share the 31 bits of hash that a slot holds.
        int count = 300_000;
        NetworkBuilder builder = Network.builder();

        assertThat(IntStream.range(0, count).allMatch(i -> builder.number("protein " + (1_000_000 + i)) == i))
                .isTrue();
    }
}
