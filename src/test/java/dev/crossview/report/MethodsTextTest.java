package dev.crossview.report;

import static dev.crossview.screen.LayerCases.labels;
import static org.assertj.core.api.Assertions.assertThat;

import dev.crossview.analysis.Agreements;
import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Result;
import dev.crossview.fit.CovarianceModel;
import dev.crossview.fit.FitOptions;
import dev.crossview.view.FeatureTable;
import dev.crossview.view.Network;
import dev.crossview.view.NetworkBuilder;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MethodsTextTest {
    private static final String EM = "pseudo-likelihood EM from a spectral start";
    private static final String BELIEFS = "belief propagation for the degree-corrected block model";
    private static final String EITHER = BELIEFS + " (or, wherever that fails, " + EM + ")";
    private static final NamedView TEAMS = labels("teams", 0, 120, node -> node % 3);

    private static String of(Map<String, String> options, NamedView... views) {
        return MethodsText.of(Analyses.run(List.of(views), options).result());
    }

    /** Half of all pairs, at random, so belief propagation finds no communities. */
    private static NamedView noise(String name) {
        Random random = new Random(1);
        NetworkBuilder network = Network.builder();
        for (int one = 0; one < 120; one++) {
            for (int other = 0; other < one; other++) {
                if (random.nextBoolean()) {
                    network.addEdge("n" + one, "n" + other);
                }
            }
        }
        return NamedView.of(name, network.build())
                .fittedWith(FitOptions.defaults().withK(2));
    }

    @Test
    void namesThePapersFitForJustTheViewsThatFellBack() {
        List<String> failing = List.of("a': b", "c', 'a", "x".repeat(70) + 1, "d\n", "e", "f");
        List<NamedView> views =
                new ArrayList<>(failing.stream().map(MethodsTextTest::noise).toList());
        Stream.of("a", "x".repeat(70) + 2).map(Analyses::cliques).forEach(views::add);

        assertThat(of(Map.of("fit", "refined", "pairwise", "true"), views.toArray(NamedView[]::new)))
                .contains(
                        "The communities of "
                                + Formats.list(failing.stream()
                                        .map(name -> name + " (K = 2)")
                                        .toList()) + " were estimated by " + EM + ", after belief propagation failed,",
                        "The communities of a (K = 3) and " + "x".repeat(70) + "2 (K = 3) were estimated by " + BELIEFS
                                + ",");
    }

    @Test
    void aStoredResultThatMergedItsFallbacksGetsTheProcedure() {
        Result result = Analyses.run(List.of(noise("a"), noise("b")), Map.of("fit", "refined"))
                .result();
        Warning merged = new Warning(
                "REFINED_FIT_FAILED",
                "Views 'a', 'b': The refined fit did not settle, so the paper's fit was used. The test is still valid.");

        assertThat(MethodsText.of(new Result(
                        120, result.views(), result.tests(), List.of(merged), result.provenance(), Agreements.NONE)))
                .contains("a (K = 2) and b (K = 2) were estimated by " + EITHER);
    }

    @Test
    void theAdaptiveTestStatesItsProcedureAloneAndAmongOtherMethods() {
        assertThat(of(Map.of("method", "adaptive"), noise("a"), TEAMS))
                .contains("a (K = 2) were estimated by " + EITHER, "given communities took the place");
        assertThat(of(Map.of("method", "adaptive,g-test"), noise("a"), TEAMS))
                .contains(
                        "a (K = 2) were estimated by " + EM + ",",
                        "block models of its own, by " + EITHER,
                        "of the nodes. For the Adaptive test of a network, nodes were permuted within strata");
    }

    @Test
    void aViewThatNoModelFitsIsSaidToBePartitioned() {
        Random random = new Random(1);
        double[][] rows = IntStream.range(0, 120)
                .mapToObj(node ->
                        random.doubles(130).map(value -> value + node % 3).toArray())
                .toArray(double[][]::new);
        FeatureTable wide = FeatureTable.of(
                IntStream.range(0, 120).mapToObj(node -> "n" + node).toList(),
                IntStream.range(0, 130).mapToObj(column -> "c" + column).toList(),
                rows);
        NamedView view =
                NamedView.of("wide", wide).fittedWith(FitOptions.defaults().withModel(CovarianceModel.VVV));

        assertThat(of(Map.of("method", "adaptive"), view, TEAMS))
                .contains("were the largest of a Leiden partition")
                .doesNotContain("Gaussian", "BIC");
    }

    @Test
    void theBestestIsNotSaidToUseTheNetworksCommunities() {
        assertThat(of(Map.of("method", "bestest"), Analyses.cliques("net"), TEAMS))
                .contains("which pairs net joins, not its communities, and the most probable labels of teams");
    }

    @Test
    void aTestThatStoppedEarlyGivesThePermutationsThatItTook() {
        NamedView unrelated = labels("halves", 0, 120, node -> node / 60);

        assertThat(of(Map.of("stop-early", "true", "permutations", "999"), TEAMS, unrelated))
                .contains("from 200 permutations of the nodes, stopped early");
    }
}
