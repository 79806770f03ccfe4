package dev.crossview.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.crossview.Shared;
import dev.crossview.analysis.fitting.Derivation;
import dev.crossview.analysis.nulls.EdgeOverlap;
import dev.crossview.analysis.study.Alignment;
import dev.crossview.fit.FitOptions;
import dev.crossview.inference.Method;
import dev.crossview.io.ViewReader;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.power.PowerStudy;
import dev.crossview.power.SimulatedViews;
import dev.crossview.service.Cases;
import dev.crossview.simulation.Design;
import dev.crossview.simulation.SimulatedData;
import dev.crossview.simulation.Simulation;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Network;
import dev.crossview.view.Warning;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SharedEdgesTest {
    private static final Simulation SAME_TIES =
            Simulation.of(Design.SHARED_EDGES).withN(150).withS(0.08);
    private static final SimulatedData SAMPLE = SAME_TIES.draw(1);
    private static final NamedView A = NamedView.of("a", SAMPLE.first());
    private static final NamedView B = NamedView.of("b", SAMPLE.second());
    private static final NamedView C = NamedView.of("c", SAME_TIES.draw(2).first());
    private static final Options QUICK = Options.defaults().withPermutations(19);
    private static final Options SPLIT = QUICK.withSplitPairs(true);

    @ParameterizedTest
    @EnumSource
    void everyMethodWarnsWithTheCount(Method method) {
        Set<List<String>> shared = new HashSet<>(edges(A));
        shared.retainAll(edges(B));

        assertThat(warnings(QUICK.withMethods(method), A, B))
                .singleElement()
                .asString()
                .startsWith("'a' and 'b' share " + shared.size() + " edges");
        assertThat(warnings(SPLIT.withMethods(method), A, B)).isEmpty();
    }

    @Test
    void manyPairsGetOneLine() {
        assertThat(warnings(QUICK.withPairwise(true), C, A, B, NamedView.of("copy", SAMPLE.first())))
                .singleElement()
                .asString()
                .startsWith("'a' and 'copy'")
                .contains("2 more pairs");
    }

    @ParameterizedTest
    @EnumSource(names = {"SBM", "DCSBM", "UNBALANCED", "HEAVY_TAILS", "SHARED_POPULARITY"})
    void thePapersDesignsAreQuietEvenIfTheFitMissesEveryCommunity(Design design) {
        SimulatedData sample = Simulation.of(design).withDelta(1).draw(1);
        int[] none = new int[sample.firstLabels().length];

        assertThat(EdgeOverlap.between(sample.first(), none, (Network) sample.second(), none)
                        .matters())
                .isFalse();
    }

    @Test
    void strongCommunitiesExplainTheEdgesThatTheyShare() {
        SimulatedData sample =
                Simulation.of(Design.DCSBM).withR(30).withDelta(1).draw(1);
        Network second = (Network) sample.second();
        EdgeOverlap overlap = EdgeOverlap.between(sample.first(), sample.firstLabels(), second, sample.secondLabels());

        assertThat((double) overlap.shared()).isCloseTo(overlap.expected(), within(5 * Math.sqrt(overlap.expected())));
        assertThat(overlap.matters()).isFalse();
        assertThat(EdgeOverlap.between(sample.first(), new int[1000], second, new int[1000])
                        .matters())
                .isTrue();
    }

    @Test
    void theHumanInteractomesShareTies() {
        NamedView binary = NamedView.of("binary", ViewReader.network(Shared.path("data/human/hint-binary.tsv")));
        NamedView complexes =
                NamedView.of("complexes", ViewReader.network(Shared.path("data/human/humap-cocomplex.tsv")));

        assertThat(warnings(QUICK.withMethods(Method.G_TEST), binary, complexes))
                .singleElement()
                .asString()
                .contains("share 5,031 edges");
    }

    @Test
    void eachPairGoesToExactlyOneNetworkWhateverOtherNodesItHas() {
        List<List<String>> all = edges(A);
        List<NamedView> views = List.of(A, withEdge(A, "0", "1"), withEdge(A, "z", "n001"));
        List<NamedView> split = IntStream.range(0, 3)
                .mapToObj(view -> NamedView.of("part", Derivation.SPLIT.of(views, view, 1)))
                .toList();

        assertThat(split.stream().flatMap(view -> edges(view).stream()).filter(all::contains))
                .containsExactlyInAnyOrderElementsOf(all);
        split.forEach(view -> assertThat((double) edges(view).size())
                .isCloseTo(all.size() / 3.0, within(2.4 * Math.sqrt(all.size()))));
    }

    @ParameterizedTest
    @EnumSource
    void keysFollowTheSplitButNotNamesOrOrder(Options.FitOn fitOn) {
        Options options = SPLIT.withFitOn(fitOn).withPairwise(true);
        List<String> keys = keys(options, A, B, C);

        assertThat(keys(options, C, NamedView.of("other", SAMPLE.first()), B))
                .containsExactly(keys.get(2), keys.get(0), keys.get(1));
        assertThat(keys(options.withSplitPairs(false), A, B, C)).doesNotContainAnyElementsOf(keys);
        assertThat(keys(options, A, B)).doesNotContainAnyElementsOf(keys);
    }

    @Test
    void theOptionIsAbsentUnlessOnAndNeedsTwoNetworks() {
        NamedView labels =
                NamedView.of("labels", MembershipTable.ofLabels(Map.of("n001", "x", "n002", "y", "n003", "y")));

        assertThat(SPLIT.withSplitPairs(false).asMap()).doesNotContainKey("split-pairs");
        assertThatThrownBy(() -> warnings(SPLIT, A, labels)).hasMessageContaining("needs two or more network views");
    }

    @Test
    void splittingEndsTheFalseAlarms() {
        assertThat(falseAlarms(QUICK)).isGreaterThan(0.25);
        assertThat(falseAlarms(SPLIT)).isLessThan(0.17);
    }

    private static double falseAlarms(Options options) {
        return new PowerStudy(options, 60, null)
                .run(new SimulatedViews(SAME_TIES, FitOptions.defaults().withK(3)), 0, ThreadPool.SERIAL, () -> {})
                .rejectionRate()
                .get(Method.P2LRT);
    }

    private static NamedView withEdge(NamedView view, String from, String to) {
        Set<List<String>> edges = new HashSet<>(edges(view));
        edges.add(List.of(from, to));
        return NamedView.of(from, Cases.network(edges));
    }

    private static List<List<String>> edges(NamedView view) {
        return Cases.edges((Network) view.view());
    }

    private static List<String> keys(Options options, NamedView... views) {
        Alignment alignment = Graphs.align(List.of(views), options);
        return IntStream.range(0, views.length).mapToObj(alignment::fitKey).toList();
    }

    private static List<String> warnings(Options options, NamedView... views) {
        return Crossview.of(views).withOptions(options).run().result().warnings().stream()
                .filter(warning -> warning.code().equals("SHARED_EDGES"))
                .map(Warning::message)
                .toList();
    }
}
