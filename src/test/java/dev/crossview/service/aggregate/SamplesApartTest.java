package dev.crossview.service.aggregate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crossview.event.Topic;
import dev.crossview.event.avro.PermutationTask;
import dev.crossview.service.Brokerless;
import dev.crossview.service.Cases;
import dev.crossview.service.bus.Role;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SamplesApartTest {
    private static final int SAMPLE_BYTES = 15 * 200 * Double.BYTES;

    private final Cases.Case analysis = Cases.pairwise(6, 2_000);
    private Brokerless services;

    @BeforeEach
    void countPastTheSamples(@TempDir Path store) {
        services = new Brokerless(store, Map.of("batch-seconds", "0.0001"));
        services.send("e", analysis);
        services.runBut(Topic.PERMUTATION_TASKS);
        while (services.decode(services.waiting(Topic.PERMUTATION_TASKS).get(0)) instanceof PermutationTask task
                && (task.getRange() == null || task.getRange().getFrom() < 200)) {
            answerOne();
        }
    }

    @Test
    void aBatchDoesNotWriteTheNullSamplesToTheChangelogAgain() {
        long before = services.shard(Role.AGGREGATE).written();
        answerOne();

        assertThat(services.endings()).isEmpty();
        assertThat(services.shard(Role.AGGREGATE).written() - before).isBetween(1L, SAMPLE_BYTES / 3L);
        assertEndsAsADirectRun();
    }

    @Test
    void aReleaseThatKnowsOnlyTheStateInPlaceGetsTheSameResult() {
        assertThat(services.state(Role.AGGREGATE).remove("held/d/tally")).isNotNull();

        assertEndsAsADirectRun();
    }

    private void answerOne() {
        services.deliver(services.waiting(Topic.PERMUTATION_TASKS).get(0));
        services.runBut(Topic.PERMUTATION_TASKS);
    }

    private void assertEndsAsADirectRun() {
        services.runInDisorder(new Random(1));
        assertThat(services.endings()).containsExactly("1 COMPLETED");
        assertThat(Cases.essence(services.results().get(0), services.store()))
                .isEqualTo(Cases.essence(analysis.direct()));
        assertThat(services.state(Role.AGGREGATE)).containsOnlyKeys("watch/d");
    }
}
