package dev.crossview.analysis;

import static dev.crossview.analysis.Graphs.labels;
import static dev.crossview.analysis.Graphs.network;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crossview.analysis.fitting.FitSpec;
import dev.crossview.analysis.study.Alignment;
import dev.crossview.analysis.study.Plan;
import dev.crossview.inference.Method;
import dev.crossview.view.Network;
import dev.crossview.view.SourcedView;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PlanTest {
    private static final Network CLIQUES = network(20, (a, b) -> a / 10 == b / 10);

    @Test
    void methodsShareOneFitOfEachViewAndEachPairGetsEveryMethod() {
        Plan plan = Plan.of(
                List.of("a", "b", "c"),
                Options.defaults().withMethods(Method.G_TEST, Method.P2LRT).withPairwise(true));

        assertThat(plan.fits()).extracting(FitSpec::view).containsExactly(0, 1, 2);
        assertThat(plan.tests())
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
        List<NamedView> views = List.of(NamedView.of("a", CLIQUES), NamedView.of("b", labels(20, node -> node % 2)));
        Alignment plain = Graphs.align(views, Options.defaults());
        Alignment longer =
                Graphs.align(views, Options.defaults().withPermutations(5).withStopEarly(true));
        Alignment seeded = Graphs.align(views, Options.defaults().withSeed(7));

        assertThat(longer.fitKey(0)).isEqualTo(plain.fitKey(0)).isNotEqualTo(seeded.fitKey(0));
        assertThat(seeded.fitKey(1)).isEqualTo(plain.fitKey(1));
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
