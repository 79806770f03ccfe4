package dev.crossview.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crossview.view.Network;
import dev.crossview.view.NetworkBuilder;
import dev.crossview.view.Sketch;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WatchTest {
    private static List<Sketch> edges(int count) {
        NetworkBuilder builder = Network.builder();
        IntStream.range(0, count).forEach(node -> builder.addEdge("n" + node, "n" + (node + 1)));
        return List.of(Sketch.of(builder.build()));
    }

    @Test
    void theWeightsSumToOne() {
        assertThat(IntStream.range(0, 2_000_000)
                        .mapToDouble(count -> new Watch.Looks(count, 1).nextWeight())
                        .sum())
                .isBetween(0.9999, 1.0);
    }

    /** Independent p-values are the worst case. Of 2,000 runs, 0.048 should alarm, with a standard error of 0.005. */
    @Test
    void fiveHundredIndependentLooksHoldTheLevel() {
        Random random = new Random(1);
        long alarms = IntStream.range(0, 2_000)
                .filter(run -> {
                    Watch watch = Watch.NEW;
                    for (int look = 0; look < 500; look++) {
                        watch = watch.after("seed " + look, List.of(), Map.of("t", random.nextDouble()));
                    }
                    return watch.tests().get("t").pValue() <= 0.05;
                })
                .count();

        assertThat(alarms / 2_000.0).isBetween(0.033, 0.06);
    }

    @Test
    void aSmallChangeIsNoLookHoweverSmallItsPValueUntilTheChangesAddUp() {
        Watch first = Watch.NEW.after("s", edges(2_000), Map.of("t", 0.04));

        assertThat(first.tests()).containsEntry("t", new Watch.Looks(1, 0.04 / (1.0 / 21)));
        assertThat(first.after("s", edges(2_002), Map.of("t", 1e-9))).isSameAs(first);
        assertThat(first.after("s", edges(2_200), Map.of("t", 0.9)).tests().get("t"))
                .isEqualTo(new Watch.Looks(2, first.tests().get("t").pValue()));
    }

    @Test
    void aNewTestStartsItsOwnCount() {
        Watch watch =
                Watch.NEW.after("s", edges(9), Map.of("old", 0.5)).after("s", edges(9), Map.of("old", 0.5, "new", 0.5));

        assertThat(watch.tests()).isEqualTo(Map.of("old", new Watch.Looks(2, 1), "new", new Watch.Looks(1, 1)));
    }
}
