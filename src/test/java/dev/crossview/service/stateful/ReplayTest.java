package dev.crossview.service.stateful;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.event.avro.DeleteDataset;
import dev.crossview.event.avro.Reanalyse;
import dev.crossview.event.avro.Receipt;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.SetOptions;
import dev.crossview.screen.LayerCases;
import dev.crossview.service.Cases;
import dev.crossview.service.Deployment;
import dev.crossview.service.Services;
import dev.crossview.service.bus.Outgoing;
import dev.crossview.service.bus.Role;
import dev.crossview.service.bus.Sender;
import dev.crossview.service.kafka.TopicAdmin;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** On a real broker, with an id window too short to help. */
@Timeout(240)
class ReplayTest {
    private Deployment deployment;
    private Services services;
    private int revisions;

    @Test
    void lostOffsetsRepeatNoResultAndMakeNoRevision(@TempDir Path store) throws Exception {
        try (Deployment opened = new Deployment(store, Map.of("id-window", "1ms", "settle", "0ms"))) {
            deployment = opened;
            services = deployment.start(Role.values());
            Cases.Case analysis = Cases.pairwise(2, 99);
            deployment.analyse("d", analysis.views(), analysis.options());
            deployment.change("d", new DeleteDataset("d"));
            deployment.analyse("d", analysis.views(), analysis.options());
            revisions = 2;

            restartAfter(() -> Stream.of(Role.values()).forEach(deployment::loseOffsets));
            restartAfter(() -> {
                removeMarks();
                Stream.of(Role.values()).forEach(deployment::loseOffsets);
            });
            restartAfter(this::recreateTopics);
        }
    }

    @Test
    void aWatchOutlivesARestartWithLostOffsets(@TempDir Path store) throws Exception {
        try (Deployment watched = new Deployment(store, Map.of("id-window", "1ms", "settle", "0ms"))) {
            Services first = watched.start(Role.values());
            List<NamedView> same = Stream.of("a", "b")
                    .map(name -> LayerCases.labels(name, 0, 60, node -> node % 3))
                    .toList();
            watched.analyse("d", same, Options.defaults().withPermutations(999));
            first.close();
            Stream.of(Role.values()).forEach(watched::loseOffsets);
            watched.start(Role.values());

            // Counted afresh, so few permutations would give a watched p-value of 1.
            watched.change("d", new SetOptions(Map.of("permutations", "9")));

            assertThat(watched.events(Topic.RESULTS, ResultEvent.class))
                    .extracting(result -> result.getTests().get(0))
                    .extracting(test -> test.getPValue() + " " + test.getWatchedPValue())
                    .containsExactly("0.001 0.021", "0.1 0.021");
        }
    }

    /** One more change must make one more revision, and nothing else may come. */
    private void restartAfter(Runnable mishap) {
        await().atMost(Deployment.PATIENCE)
                .pollDelay(Duration.ZERO)
                .until(() -> deployment.stateKeys(Role.COORDINATOR).equals(Set.of("dataset/d")));
        services.close();
        mishap.run();
        deployment.client().send(new DatasetEvent("d", "after-" + revisions, List.of(new Reanalyse())));
        services = deployment.start(Role.values());
        deployment.result("d", ++revisions);

        assertThat(deployment.events(Topic.RESULTS, ResultEvent.class))
                .extracting(result -> result.getRevision() + " " + result.getStatus())
                .containsExactlyElementsOf(Stream.iterate(1, number -> number + 1)
                        .limit(revisions)
                        .map(number -> number + " COMPLETED")
                        .toList());
        assertThat(deployment.events(Topic.RECEIPTS, Receipt.class))
                .hasSize(revisions + 1)
                .last()
                .extracting(Receipt::getEventId)
                .isEqualTo("after-" + (revisions - 1));
        assertThat(deployment.deadLetters()).isEmpty();
    }

    /** Leaves the state as a release without marks wrote it. */
    private void removeMarks() {
        try (Sender sender = new Sender(deployment.bus().kafka(), Deployment.PATIENCE)) {
            Map.of(Role.COORDINATOR, "read/datasets", Role.AGGREGATE, "read/revisions")
                    .forEach((role, key) ->
                            sender.send(new Outgoing(deployment.bus().topics().changelog(role), 0, key, null)));
        }
    }

    private void recreateTopics() {
        List<String> names = Stream.of(Topic.DATASETS, Topic.REVISIONS)
                .map(deployment.bus().topics()::name)
                .toList();
        try (Admin admin = Admin.create(deployment.bus().kafka().admin())) {
            admin.deleteTopics(names)
                    .all()
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join();
        }
        TopicAdmin.create(deployment.bus().kafka(), deployment.bus().topics().specs(2, 1));
    }
}
