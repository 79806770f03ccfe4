package dev.crossview.analysis;

import static dev.crossview.analysis.Graphs.labels;
import static dev.crossview.analysis.Graphs.network;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crossview.fit.FitOptions;
import dev.crossview.inference.Method;
import dev.crossview.view.Network;
import dev.crossview.view.SourcedView;
import dev.crossview.view.ViewKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PlanTest {
    private static final Network CLIQUES = network(20, (a, b) -> a / 10 == b / 10);

    private static ViewSpec view(String name, ViewKind kind) {
        return new ViewSpec(name, kind, FitOptions.defaults());
    }

    @Test
    void methodsShareOneFitOfEachViewAndEachPairGetsEveryMethod() {
        Plan plan = Plan.of(
                List.of(view("a", ViewKind.NETWORK), view("b", ViewKind.FEATURES), view("c", ViewKind.MEMBERSHIPS)),
                Options.defaults().withMethods(Method.G_TEST, Method.P2LRT).withPairwise(true));

        assertThat(plan.fits())
                .extracting(FitSpec::algorithm)
                .containsExactly(FitAlgorithm.PAPER, FitAlgorithm.MIXTURE, FitAlgorithm.AS_GIVEN);
        assertThat(plan.groups().get(0).tests())
                .extracting(test -> test.method() + " " + test.fits())
                .containsExactly(
                        "G_TEST [0, 1]",
                        "P2LRT [0, 1]",
                        "G_TEST [0, 2]",
                        "P2LRT [0, 2]",
                        "G_TEST [1, 2]",
                        "P2LRT [1, 2]");
    }

    @Test
    void aFitSeesOnlyTheOptionsThatBearOnIt() {
        Options options = Options.defaults().withSeed(7).withPermutations(5).withStopEarly(true);

        assertThat(Plan.of(List.of(view("a", ViewKind.NETWORK), view("b", ViewKind.MEMBERSHIPS)), options)
                        .fits())
                .extracting(FitSpec::shared)
                .containsExactly(Options.defaults().withSeed(7), Options.defaults());
    }

    @Test
    void onlyGivenOptionsTravel() {
        assertThat(Options.defaults().withSeed(1).withPairwise(true).given())
                .isEqualTo(Map.of("seed", "1", "pairwise", "true"));
    }

    @Test
    void strataAreCheckedBeforeAnyFit() {
        List<Progress.Stage> stages = new ArrayList<>();
        Crossview analysis = Crossview.of(NamedView.of("a", CLIQUES), NamedView.of("b", CLIQUES))
                .withStrata(SourcedView.of(labels(19, node -> node % 2)))
                .withProgress((stage, done, total) -> stages.add(stage));

        assertThatThrownBy(analysis::run).hasMessageContaining("The strata lack 1");
        assertThat(stages).isEmpty();
    }
}
