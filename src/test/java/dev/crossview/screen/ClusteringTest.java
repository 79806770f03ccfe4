package dev.crossview.screen;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crossview.inference.Method;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ClusteringTest {
    /** A pair is related if its effect size is positive. */
    private static List<List<String>> groups(int views, IntBinaryOperator hundredths) {
        List<String> names =
                IntStream.range(0, views).mapToObj(Integer::toString).toList();
        List<Pair> pairs = new ScreenPlan(names, ScreenOptions.defaults()).pairs();
        List<PairResult> tests = pairs.stream()
                .map(pair -> hundredths.applyAsInt(pair.first(), pair.second()) / 100.0)
                .map(effect -> new PairResult(
                        List.of(), 50, Method.P2LRT, 0, 0, 0, 0, 0, effect, effect > 0, false, null, null))
                .toList();
        return Clustering.of(names, pairs, tests).groups();
    }

    @Test
    void strengthDividesViewsThatAreAllRelated() {
        assertThat(groups(6, (first, second) -> first % 2 == second % 2 ? 50 : 10))
                .containsExactly(List.of("0", "2", "4"), List.of("1", "3", "5"));
    }

    @Test
    void viewsThatAreAllAlikeAreOneGroup() {
        assertThat(groups(6, (first, second) -> 30)).map(List::size).containsExactly(6);
    }

    @Test
    void oneFalseDiscoveryJoinsNoGroup() {
        assertThat(groups(6, (first, second) -> second < 4 ? 30 : first == 0 && second == 5 ? 5 : 0))
                .containsExactly(List.of("0", "1", "2", "3"));
    }

    @Test
    void withNothingRelatedThereIsNoGroup() {
        assertThat(groups(4, (first, second) -> 0)).isEmpty();
    }
}
