package dev.crossview.analysis;

import static dev.crossview.analysis.Graphs.labels;
import static dev.crossview.analysis.Graphs.network;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.crossview.inference.Method;
import dev.crossview.numeric.Seeds;
import dev.crossview.view.FeatureTable;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Network;
import dev.crossview.view.SourcedView;
import dev.crossview.view.View;
import dev.crossview.view.ViewKind;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AdaptiveTest {
    private static final int NODES = 240;
    private static final Options ADAPTIVE =
            Options.defaults().withMethods(Method.ADAPTIVE).withPermutations(199);

    /** Sixty cliques of four, far more communities than a block model has. */
    private static Network cliques(int[] place) {
        return network(place.length, (a, b) -> place[a] / 4 == place[b] / 4);
    }

    private static int[] places(long seed) {
        return Seeds.shuffled(NODES, Seeds.stream(seed, "places", 0));
    }

    private static View view(ViewKind kind, int[] place) {
        Random random = new Random(place[0]);
        double[][] centres = new double[NODES / 4][];
        Arrays.setAll(centres, clique -> random.doubles(3).toArray());
        return switch (kind) {
            case NETWORK -> cliques(place);
            case MEMBERSHIPS -> labels(NODES, node -> place[node] / 4);
            case FEATURES ->
                FeatureTable.of(
                        IntStream.range(0, NODES).mapToObj(node -> "v" + node).toList(),
                        List.of("x", "y", "z"),
                        IntStream.of(place)
                                .mapToObj(at -> Arrays.stream(centres[at / 4])
                                        .map(value -> value + 0.01 * random.nextGaussian())
                                        .toArray())
                                .toArray(double[][]::new));
        };
    }

    private static Crossview of(Options options, View... views) {
        return Crossview.of(IntStream.range(0, views.length)
                        .mapToObj(index -> NamedView.of("view" + index, views[index]))
                        .toList())
                .withOptions(options);
    }

    private static TestResult test(Crossview analysis) {
        return analysis.run().result().tests().get(0);
    }

    @ParameterizedTest
    @EnumSource(ViewKind.class)
    void takesAnyMixOfViewsAndChoosesItsNull(ViewKind first) {
        for (ViewKind second : ViewKind.values()) {
            TestResult test = test(of(ADAPTIVE, view(first, places(1)), view(second, places(1))));

            assertThat(test.pValue()).isEqualTo(0.005);
            assertThat(test.effectSize().value()).isGreaterThan(0.5);
            assertThat(test.nullHypothesis())
                    .isEqualTo(
                            first == ViewKind.NETWORK || second == ViewKind.NETWORK
                                    ? Options.Null.DEGREE
                                    : Options.Null.FREE);
        }
    }

    @Test
    void findsAndNamesTheFewSmallCommunitiesThatBothViewsHave() {
        int[] first = places(1);
        int[] rest = Seeds.shuffled(NODES - 24, Seeds.stream(2, "places", 0));
        int[] second =
                IntStream.of(first).map(at -> at < 24 ? at : 24 + rest[at - 24]).toArray();

        TestResult test = test(of(ADAPTIVE, cliques(first), cliques(second)));

        assertThat(test.pValue()).isEqualTo(0.005);
        assertThat(test.scales().get(test.scales().size() - 1).pValue()).isEqualTo(0.005);
        assertThat(test.overlaps().subList(0, 6)).allSatisfy(overlap -> {
            assertThat(overlap.members()).hasSize(4).allMatch(id -> first[Integer.parseInt(id.substring(1))] < 24);
            assertThat(overlap.expected()).isCloseTo(16.0 / NODES, within(1e-12));
        });
    }

    /** From no shared clique, where every permutation is measured in full, to all, where the ceilings decide. */
    @Test
    void ceilingsChangeNoCount() {
        int[] first = places(1);
        for (int kept : new int[] {0, 8, 40, NODES}) {
            int[] rest = Seeds.shuffled(NODES - kept, Seeds.stream(2, "places", 0));
            int[] second = IntStream.of(first)
                    .map(at -> at < kept ? at : kept + rest[at - kept])
                    .toArray();
            Options options = ADAPTIVE.withPermutations(999);

            TestResult decided = test(of(options, cliques(first), cliques(second)));
            TestResult full = test(of(options.withFullNull(true), cliques(first), cliques(second)));

            assertThat(decided.pValue()).isEqualTo(full.pValue());
            assertThat(decided.scales()).isEqualTo(full.scales());
        }
    }

    @Test
    void aGivenNullHoldsForEveryMethodAndOtherwiseEachHasItsOwn() {
        Options both = ADAPTIVE.withMethods(Method.ADAPTIVE, Method.P2LRT);
        Network one = cliques(places(1));
        Network other = cliques(places(2));

        Result own = of(both, one, other).run().result();
        Result replayed = of(Options.defaults().with(own.provenance().options()), one, other)
                .run()
                .result();

        assertThat(own.tests())
                .extracting(TestResult::nullHypothesis)
                .containsExactly(Options.Null.DEGREE, Options.Null.FREE);
        assertThat(replayed).isEqualTo(own);
        assertThat(own.tests().get(0)).isEqualTo(test(of(ADAPTIVE, one, other).withThreads(3)));
        assertThat(own.tests().get(1)).isEqualTo(test(of(ADAPTIVE.withMethods(Method.P2LRT), one, other)));
        assertThat(test(of(ADAPTIVE.withNull(Options.Null.FREE), one, other)).nullHypothesis())
                .isEqualTo(Options.Null.FREE);
    }

    @Test
    void threeViewsNeedPairwise() {
        View[] views = {cliques(places(1)), cliques(places(1)), view(ViewKind.MEMBERSHIPS, places(2))};

        assertThatThrownBy(() -> of(ADAPTIVE, views).run()).hasMessageContaining("--pairwise");
        List<TestResult> tests = of(
                        ADAPTIVE.withPairwise(true).withStopEarly(true).withPermutations(999), views)
                .run()
                .result()
                .tests();
        assertThat(tests).extracting(TestResult::stoppedEarly).containsExactly(false, true, true);
    }

    @Test
    void whatTheStrataExplainIsNotFound() {
        Network network = cliques(places(1));
        SourcedView strata = SourcedView.of(view(ViewKind.MEMBERSHIPS, places(1)));

        assertThat(test(of(ADAPTIVE, network, network).withStrata(strata)).pValue())
                .isEqualTo(1);
    }

    @Test
    void aViewFittedOnItsOwnNodesKeepsCommunitiesThatOnlyOutsidersJoin() {
        Network stars = network(NODES + 60, (a, b) -> b == NODES + a / 4 && a < NODES);
        MembershipTable groups = labels(NODES, node -> node / 4);

        assertThat(test(of(ADAPTIVE.withFitOn(Options.FitOn.OWN), stars, groups))
                        .pValue())
                .isEqualTo(0.005);
    }

    /** The same nodes have no ties in either view, and no edge joins two shared nodes in the second. */
    @Test
    void degreesOutsideTheSharedNodesAreHeldFixedToo() {
        Network inside = network(NODES, (a, b) -> b < NODES / 2 && a % 4 == b % 4);
        int[] group = Seeds.shuffled(NODES / 2, Seeds.stream(1, "groups", 0));
        Network outside = network(NODES + 4, (a, b) -> a < NODES / 2 && b == NODES + group[a] % 4);
        Options own = ADAPTIVE.withFitOn(Options.FitOn.OWN);

        assertThat(test(of(own.withNull(Options.Null.FREE), inside, outside)).pValue())
                .isEqualTo(0.005);
        assertThat(test(of(own, inside, outside)).statistic()).isLessThan(4);
    }

    @Test
    void aTableThatNoMixtureFitsIsStillTested() {
        FeatureTable twoPoints = FeatureTable.of(
                IntStream.range(0, 40).mapToObj(node -> "v" + node).toList(),
                List.of("x"),
                IntStream.range(0, 40).mapToObj(node -> new double[] {node % 2}).toArray(double[][]::new));

        assertThat(test(of(ADAPTIVE, twoPoints, labels(40, node -> node % 2))).pValue())
                .isEqualTo(0.005);
    }

    /** Uniform p-values have a mean of 0.5, with a standard error of 0.026 here. */
    @Test
    void independentViewsGiveUniformPValues() {
        double[] pValues = IntStream.range(0, 120)
                .mapToDouble(run -> test(of(
                                        ADAPTIVE.withPermutations(39).withSeed(run),
                                        labels(60, node -> node % 12),
                                        cliques(Seeds.shuffled(60, Seeds.stream(run, "places", 0))))
                                .withThreads(1))
                        .pValue())
                .toArray();

        assertThat(Arrays.stream(pValues).average().orElseThrow()).isCloseTo(0.51, within(0.08));
        assertThat(Arrays.stream(pValues).filter(p -> p <= 0.05).count()).isLessThan(15);
    }
}
