package dev.crossview.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SketchTest {
    private static Network path(int from, int to) {
        NetworkBuilder builder = Network.builder();
        IntStream.range(from, to).forEach(node -> builder.addEdge("n" + node, "n" + (node + 1)));
        return builder.build();
    }

    @Property(tries = 100, seed = "1")
    void theShareThatChangedIsWithinFourStandardErrors(
            @ForAll @IntRange(min = 1, max = 5_000) int edges, @ForAll @IntRange(max = 100) int percent) {
        int moved = edges * percent / 100;

        assertThat(Sketch.of(path(moved, edges + moved)).changeSince(Sketch.of(path(0, edges))))
                .isCloseTo(2.0 * moved / (edges + moved), within(4 * 0.022));
    }

    @Test
    void aWeightOrADirectionIsPartOfItsEdge() {
        EdgeType type = new EdgeType(EdgeType.Weighting.WEIGHTS, true);
        Sketch before = Sketch.of(Network.builder(type).addEdge("a", "b", 1).build());

        assertThat(Stream.of(
                                Network.builder(type).addEdge("a", "b", 1),
                                Network.builder(type).addEdge("a", "b", 2),
                                Network.builder(type).addEdge("b", "a", 1))
                        .map(builder -> Sketch.of(builder.build()).changeSince(before)))
                .containsExactly(0.0, 1.0, 1.0);
    }

    @Test
    void aNewLabelOrValueChangesOnlyItsOwnRow() {
        Sketch labels = Sketch.of(MembershipTable.ofLabels(Map.of("a", "x", "b", "y", "c", "y")));
        Sketch values = Sketch.of(FeatureTable.of(List.of("a", "b"), List.of("x"), new double[][] {{1}, {2}}));

        assertThat(Sketch.of(MembershipTable.ofLabels(Map.of("a", "x", "b", "y", "c", "y", "d", "w")))
                        .changeSince(labels))
                .isEqualTo(0.25);
        assertThat(Sketch.of(FeatureTable.of(List.of("a", "b"), List.of("x"), new double[][] {{1}, {3}}))
                        .changeSince(values))
                .isEqualTo(2.0 / 3);
    }

    @Test
    void anUnknownViewIsNoChangeAndAnyOtherIsAWholeOne() {
        assertThat(Sketch.UNKNOWN.changeSince(Sketch.of(path(0, 9)))).isZero();
        assertThat(Sketch.of(path(0, 9)).changeSince(Sketch.UNKNOWN)).isOne();
    }

    /** Sketches are stored, so other hashes would make every dataset look changed. */
    @Test
    void theHashesStayAsTheyAre() {
        assertThat(Sketch.of(path(0, 1_000)).text()).startsWith("ILFet7qvq9lfYfE9r2EAXbhxAAAAAE0VfvFMXwAAassAAK69");
    }
}
