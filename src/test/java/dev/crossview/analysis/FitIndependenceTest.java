package dev.crossview.analysis;

import static dev.crossview.analysis.Graphs.labels;
import static dev.crossview.analysis.Graphs.network;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.crossview.fit.FitOptions;
import dev.crossview.fit.FitOrder;
import dev.crossview.fit.NetworkFit;
import dev.crossview.inference.Method;
import dev.crossview.numeric.Seeds;
import dev.crossview.view.Network;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Nothing but the data may tie one view's fit to another's. */
class FitIndependenceTest {
    private static final int NODES = 120;
    private static final FitOptions FOUR = FitOptions.defaults().withK(4);

    private static Network triangles(long seed) {
        int[] place = Seeds.shuffled(NODES, Seeds.stream(seed, "triangles", 0));
        return network(NODES, (a, b) -> place[a] / 3 == place[b] / 3);
    }

    private static Analysis run(Options options, NamedView... views) {
        return Crossview.of(views)
                .withOptions(options.withPermutations(19).withMethods(Method.G_TEST))
                .withThreads(1)
                .run();
    }

    @Test
    void neitherNamesNorOrderOfViewsChangeAFit() {
        NamedView first = NamedView.of("a", triangles(1)).fittedWith(FOUR);
        NamedView second = NamedView.of("b", triangles(2)).fittedWith(FOUR);

        Analysis forward = run(Options.defaults(), first, second);
        Analysis backward = run(Options.defaults(), second, new NamedView("c", first.source(), FOUR));

        assertThat(backward.memberships().get(1).probabilities())
                .isEqualTo(forward.memberships().get(0).probabilities());
        assertThat(backward.memberships().get(0).probabilities())
                .isEqualTo(forward.memberships().get(1).probabilities());
    }

    @Test
    void theOrderOfTheIdsReachesNoFit() {
        int runs = 400;
        int firstKeptItsPlace = 0;
        for (int run = 0; run < runs; run++) {

            Network network = network(4, (a, b) -> b == a + 1);
            firstKeptItsPlace += FitOrder.of(network, run).rows()[0] == 0 ? 1 : 0;
        }

        assertThat(firstKeptItsPlace).isCloseTo(runs / 4, within(35));
    }

    /** With 40 runs at the level 0.05, eight rejections or more have a chance below 0.001. */
    @ParameterizedTest
    @EnumSource(NetworkFit.class)
    void independentTrianglesAreNotAssociatedWithEachOtherNorWithSortedIds(NetworkFit fit) {
        List<String> sorted = triangles(0).nodes().asList();
        NamedView halves = NamedView.of("ids", labels(NODES, node -> 2 * sorted.indexOf("v" + node) / NODES));
        int[] rejections = new int[3];
        for (int run = 0; run < 40; run++) {
            List<TestResult> tests = run(
                            Options.defaults().withFit(fit).withPairwise(true),
                            NamedView.of("a", triangles(2L * run)).fittedWith(FOUR),
                            NamedView.of("b", triangles(2L * run + 1)).fittedWith(FOUR),
                            halves)
                    .result()
                    .tests();
            Arrays.setAll(
                    rejections, pair -> rejections[pair] + (tests.get(pair).pValue() <= 0.05 ? 1 : 0));
        }

        assertThat(IntStream.of(rejections)).allMatch(count -> count < 8);
    }
}
