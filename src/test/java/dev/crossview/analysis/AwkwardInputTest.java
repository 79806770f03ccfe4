package dev.crossview.analysis;

import static dev.crossview.analysis.Graphs.labels;
import static dev.crossview.analysis.Graphs.network;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import dev.crossview.fit.FitOptions;
import dev.crossview.inference.Method;
import dev.crossview.view.InputException;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Network;
import dev.crossview.view.NodeIds;
import dev.crossview.view.SourcedView;
import dev.crossview.view.View;
import dev.crossview.view.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AwkwardInputTest {
    private static final Options QUICK = Options.defaults().withPermutations(19);
    private static final Network TWIN_CLIQUES = network(24, (a, b) -> b < 20 && a / 10 == b / 10);

    @Test
    void twinCliquesAreFoundAndIsolatedNodesAddNothing() {
        Analysis analysis = of(TWIN_CLIQUES, TWIN_CLIQUES).run();

        assertThat(analysis.result().views().get(0).pi()).containsExactly(0.5, 0.5);
        assertThat(analysis.result().tests().get(0).statistic()).isCloseTo(20 * Math.log(2), within(1e-6));
        MembershipTable posterior = analysis.memberships().get(0);
        assertThat(posterior.probabilities()[2 * posterior.nodes().indexOf("v23")])
                .isEqualTo(0.5);
    }

    @Test
    void degenerateNetworksGiveAResultOrANamedError() {
        Random random = new Random(1);
        for (int n : new int[] {3, 4, 9, 40, 130}) {
            List<Network> networks = List.of(
                    network(n, (a, b) -> a == 0),
                    network(n, (a, b) -> true),
                    network(n, (a, b) -> b == a + 1),
                    network(n, (a, b) -> a % 2 == 0 && b == a + 1),
                    network(n, (a, b) -> (a + b) % 2 == 1),
                    network(n, (a, b) -> a / 3 == b / 3),
                    network(n, (a, b) -> b == 1 || random.nextInt(n) == 0));
            for (Network network : networks) {
                for (FitOptions fit :
                        List.of(FitOptions.defaults(), FitOptions.defaults().withK(Math.min(n, 9)))) {
                    assertResultOrNamedError(NamedView.of("a", network).fittedWith(fit), NamedView.of("b", network));
                }
            }
        }
    }

    private static void assertResultOrNamedError(NamedView first, NamedView second) {
        try {
            TestResult test = Crossview.of(first, second)
                    .withOptions(QUICK.withPermutations(3))
                    .run()
                    .result()
                    .tests()
                    .get(0);
            assertThat(test.statistic()).isFinite().isNotNegative();
            assertThat(test.c().values()).allMatch(Double::isFinite);
            assertThat(test.cells().expected()).allMatch(Double::isFinite);
            assertThat(test.effectSize().underPermutation()).isBetween(0.0, 1.0);
        } catch (InputException e) {
            assertThat(e.code()).isIn("ONE_COMMUNITY", "K_TOO_LARGE", "COMPLETE_NETWORK");
        }
    }

    @Test
    void analysesThatCannotBeDoneNameTheirCause() {
        MembershipTable halves = labels(24, node -> node / 12);
        Network upperCase =
                Network.builder().addEdge("V1", "V2").addEdge("V2", "V3").build();
        Network edgesElsewhere = network(30, (a, b) -> b == 29);
        NamedView tooMany =
                NamedView.of("0", TWIN_CLIQUES).fittedWith(FitOptions.defaults().withK(21));

        assertRefused(of(TWIN_CLIQUES), "TOO_FEW_VIEWS", "two views");
        assertRefused(of(TWIN_CLIQUES, upperCase), "NO_SHARED_NODES", "case");
        assertRefused(of(TWIN_CLIQUES, labels(2, node -> node)), "TOO_FEW_NODES", "only 2 nodes");
        assertRefused(of(TWIN_CLIQUES, network(24, (a, b) -> false)), "NO_EDGES", "View '1'");
        assertRefused(of(TWIN_CLIQUES, edgesElsewhere), "NO_EDGES", "View '1'");
        assertRefused(of(TWIN_CLIQUES, labels(24, node -> 0)), "ONE_COMMUNITY", "View '1'");
        assertRefused(Crossview.of(tooMany, NamedView.of("1", halves)), "K_TOO_LARGE", "20 nodes");
        assertRefused(Crossview.of(tooMany, tooMany), "DUPLICATE_VIEW", "'0'");
        assertRefused(
                of(halves, TWIN_CLIQUES).withOptions(QUICK.withMethods(Method.BESTEST)),
                "BAD_OPTION",
                "first a network");
        assertRefused(
                of(halves, halves).withOptions(QUICK.withNull(Options.Null.DEGREE)), "BAD_OPTION", "--null degree");
        assertRefused(of(halves, halves).withStrata(SourcedView.of(labels(23, node -> 0))), "MISSING_STRATUM", "v23");
    }

    @Test
    void aLargeTensorIsRefusedButItsPairsAreNot() {
        MembershipTable labels = labels(28, node -> node % 14);
        MembershipTable wide = MembershipTable.ofRows(
                labels.nodes(),
                labels.communities(),
                Arrays.stream(labels.probabilities())
                        .map(share -> 0.86 * share + 0.01)
                        .toArray());

        assertRefused(of(wide, wide, wide), "TOO_MANY_CELLS", "14 × 14 × 14 = 2,744 cells", "--pairwise", "--k");
        assertThat(of(wide, wide, wide)
                        .withOptions(QUICK.withPairwise(true))
                        .run()
                        .result()
                        .tests())
                .hasSize(3);
    }

    @Test
    void aLabelWithNoSharedNodesIsDroppedWithAWarning() {
        Result result = of(TWIN_CLIQUES, labels(30, node -> node / 12)).run().result();

        assertThat(result.views().get(1).communities()).containsExactly("c0", "c1");
        assertThat(result.views().get(1).droppedNodes()).isEqualTo(6);
        assertThat(result.warnings())
                .anyMatch(w -> w.code().equals("EMPTY_COMMUNITY") && w.message().endsWith("c2"));
    }

    @Test
    void viewsWithoutIdsAreMatchedByPositionOnlyAtOneSize() {
        MembershipTable named = MembershipTable.ofLabels(Map.of("a", "x", "b", "x", "c", "y", "d", "y"));

        assertThat(of(unnamed(4), unnamed(4)).run().result().warnings())
                .extracting(Warning::code)
                .contains("MATCHED_BY_POSITION");
        assertRefused(of(unnamed(4), unnamed(6)), "SIZES_DIFFER", "4 nodes", "has 6");
        assertRefused(of(unnamed(4), named), "NO_NODE_IDS", "numbered from 1 to 4");
    }

    private static MembershipTable unnamed(int nodes) {
        double[] alternating =
                IntStream.range(0, 2 * nodes).mapToDouble(i -> (i + i / 2) % 2).toArray();
        return MembershipTable.ofRows(NodeIds.positions(nodes), List.of("x", "y"), alternating);
    }

    private static Crossview of(View... views) {
        return Crossview.of(IntStream.range(0, views.length)
                        .mapToObj(i -> NamedView.of("" + i, views[i]))
                        .toList())
                .withOptions(QUICK);
    }

    private static void assertRefused(Crossview analysis, String code, String... phrases) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(analysis::run)
                .withMessageContainingAll(phrases)
                .extracting(InputException::code)
                .isEqualTo(code);
    }
}
