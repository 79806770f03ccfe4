package dev.crossview.screen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.inference.Method;
import dev.crossview.simulation.SimulatedData;
import dev.crossview.view.InputException;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScreenTest {
    private static final SimulatedData DATA = LayerCases.planted(1);
    private static final List<NamedView> VIEWS = LayerCases.views(DATA);
    private static final ScreenResult RESULT = Screen.of(VIEWS).withThreads(2).run();

    @Test
    void findsThePlantedFamilies() {
        List<Set<String>> families = IntStream.range(0, 2)
                .mapToObj(family -> IntStream.range(0, VIEWS.size())
                        .filter(layer -> DATA.families().get(layer) == family)
                        .mapToObj(DATA.layerNames()::get)
                        .collect(Collectors.toSet()))
                .toList();

        assertThat(RESULT.tests()).hasSize(45).allMatch(pair -> pair.nodes() < 100);
        assertThat(RESULT.related().subList(0, 6))
                .allMatch(pair -> families.stream().anyMatch(family -> family.containsAll(pair.views())));
        assertThat(RESULT.groups().subList(0, 2)).map(Set::copyOf).containsExactlyInAnyOrderElementsOf(families);
        assertThat(RESULT.order()).containsExactlyInAnyOrderElementsOf(DATA.layerNames());
        RESULT.groups().forEach(group -> assertThat(RESULT.order()).containsSequence(group));
    }

    @Test
    void neitherThreadsNorTheOrderOfTheViewsChangesAPair() {
        List<NamedView> shuffled = new ArrayList<>(VIEWS);
        Collections.shuffle(shuffled, new Random(1));

        assertThat(byPair(Screen.of(shuffled).withThreads(1).run())).isEqualTo(byPair(RESULT));
    }

    private static Map<Set<String>, List<Number>> byPair(ScreenResult result) {
        return result.tests().stream()
                .collect(Collectors.toMap(
                        pair -> Set.copyOf(pair.views()),
                        pair -> List.of(pair.statistic(), pair.pValue(), pair.adjustedPValue(), pair.effectSize())));
    }

    @Test
    void againstTestsOneViewWithEachOther() {
        String target = DATA.layerNames().get(4);

        ScreenResult result = Screen.of(VIEWS.subList(2, 6)).withAgainst(target).run();

        assertThat(result.tests())
                .hasSize(3)
                .allMatch(pair -> pair.views().get(0).equals(target));
    }

    @Test
    void aViewIsFoundByItsFormerName() {
        List<NamedView> views = List.of(
                NamedView.of("рис", VIEWS.get(0).source()),
                NamedView.of("小麦", VIEWS.get(1).source()));

        assertThat(Screen.of(views).withAgainst("layer-2").run().against()).isEqualTo("小麦");
    }

    @Test
    void aViewWithNoFitOrFewSharedNodesCostsOnlyItsOwnPairs() {
        ScreenResult result = Screen.of(List.of(
                        LayerCases.labels("a", 0, 60, node -> node % 3),
                        LayerCases.labels("b", 0, 100, node -> node % 3),
                        LayerCases.labels("far", 41, 200, node -> node % 2),
                        LayerCases.labels("uniform", 0, 100, node -> 0)))
                .run();

        assertThat(result.related()).map(PairResult::views).containsExactly(List.of("a", "b"));
        assertThat(result.related().get(0).effectSize()).isCloseTo(1, within(1e-12));
        assertThat(result.skipped())
                .map(pair -> pair.views() + " " + pair.nodes() + " " + pair.code())
                .containsExactly(
                        "[a, far] 19 TOO_FEW_NODES",
                        "[a, uniform] null ONE_COMMUNITY",
                        "[b, uniform] null ONE_COMMUNITY",
                        "[far, uniform] null ONE_COMMUNITY");
        assertThat(result.warnings()).map(Warning::code).containsExactly("VIEW_NOT_FITTED");
    }

    /** Two views that each keep a share q of the same labels have an index of q⁴. Its standard error is under 0.03 here. */
    @ParameterizedTest
    @CsvSource({"30, 0", "2000, 0", "30, 0.8", "2000, 0.8"})
    void theEffectSizeIsTheSameAtAnySize(int nodes, double kept) {
        Random random = new Random(nodes);
        IntUnaryOperator label = node -> random.nextDouble() < kept ? node % 5 : random.nextInt(5);
        List<NamedView> views = IntStream.range(0, nodes < 100 ? 20 : 3)
                .mapToObj(view -> LayerCases.labels("v" + view, 0, nodes, label))
                .toList();

        double mean = Screen.of(views).run().tests().stream()
                .mapToDouble(PairResult::effectSize)
                .average()
                .orElseThrow();

        assertThat(mean).isCloseTo(Math.pow(kept, 4), within(kept == 0 ? 0.015 : 0.08));
    }

    /** By site alone, 1/8 of the pairs are together in both, 1/4 in one and 1/16 by chance, which gives 1/3. */
    @Test
    void strataExplainAnAssociationAway() {
        Random random = new Random(1);
        IntUnaryOperator bySite = node -> 2 * (node % 2) + random.nextInt(2);
        Screen screen =
                Screen.of(List.of(LayerCases.labels("a", 0, 200, bySite), LayerCases.labels("b", 50, 250, bySite)));

        assertThat(screen.run().tests().get(0).effectSize()).isCloseTo(1 / 3.0, within(0.03));
        assertThat(screen.withStrata(LayerCases.labels("site", 0, 250, node -> node % 2)
                                .source())
                        .run()
                        .tests()
                        .get(0)
                        .effectSize())
                .isCloseTo(0, within(0.05));
    }

    @Test
    void warnsOfViewsThatCountFromDifferentNumbers() {
        List<NamedView> views = IntStream.of(1, 0)
                .mapToObj(first -> MembershipTable.ofLabels(IntStream.range(0, 40)
                        .boxed()
                        .collect(Collectors.toMap(node -> Integer.toString(first + node), node -> "g" + node % 3))))
                .map(table -> NamedView.of("from" + table.nodes().get(0), table))
                .toList();

        assertThat(Screen.of(views).run().warnings()).map(Warning::code).containsExactly("IDS_SHIFTED");
    }

    /** Chance gives pairs of 20 nodes far larger effects than the pair of 1,000 that is truly related. */
    @Test
    void noiseDoesNotPutSmallPairsFirst() {
        Random random = new Random(1);
        List<NamedView> views = new ArrayList<>();
        for (int view = 0; view < 30; view++) {
            double kept = view < 2 ? 0.7 : 0.55;
            views.add(LayerCases.labels(
                    "v" + view,
                    0,
                    view < 2 ? 1000 : 24,
                    node -> random.nextDouble() < kept ? node % 3 : random.nextInt(3)));
        }

        ScreenResult result = Screen.of(views)
                .withOptions(Options.defaults().withMethods(Method.G_TEST))
                .run();

        PairResult large = result.tests().get(0);
        assertThat(result.related().get(0)).isEqualTo(large);
        assertThat(result.tests()).anyMatch(pair -> pair.effectSize() > 1.5 * large.effectSize());
        assertThat(large.effectSizeAtLeast()).isBetween(0.5 * large.effectSize(), Math.pow(0.7, 4));
    }

    @Test
    void refusesWhatItCannotDoBeforeAnyWork() {
        Screen screen = Screen.of(VIEWS).withProgress((stage, done, total) -> {
            throw new AssertionError("work has begun");
        });

        assertRefused(screen.withAgainst("absent"), "BAD_OPTION");
        assertRefused(screen.withFdr(1e-7), "LIMIT_EXCEEDED");
        assertRefused(screen.withOptions(Options.defaults().withSplitPairs(true)), "BAD_OPTION");
        assertRefused(screen.withOptions(Options.defaults().withMethods(Method.P2LRT, Method.G_TEST)), "BAD_OPTION");
        assertRefused(Screen.of(Collections.nCopies(1001, VIEWS.get(0))), "LIMIT_EXCEEDED");
        assertRefused(Screen.of(Collections.nCopies(2, VIEWS.get(0))), "DUPLICATE_VIEW");
    }

    private static void assertRefused(Screen screen, String code) {
        assertThatThrownBy(screen::run)
                .isInstanceOfSatisfying(
                        InputException.class, e -> assertThat(e.code()).isEqualTo(code));
    }
}
