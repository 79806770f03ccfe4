package dev.crossview.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.crossview.Program;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.event.avro.Reanalyse;
import dev.crossview.event.avro.Receipt;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.Status;
import dev.crossview.service.bus.Role;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A release runs, and stops until its offsets are gone. Events go on arriving, and this build takes over. */
@Timeout(600)
class ReleaseReplayTrial {
    private static final List<String> DATASETS =
            IntStream.range(0, 6).mapToObj(number -> "d" + number).toList();

    @ParameterizedTest
    @EnumSource
    void aWeeksDowntimeOverwritesNoResultOfTheRelease(PastRelease past, @TempDir Path store) throws Exception {
        try (Deployment deployment = new Deployment(store, Map.of("shards", "2"))) {
            List<String> flags = new ArrayList<>(deployment.flags());
            flags.addAll(List.of(
                    "--roles=coordinator,fit,permute,aggregate",
                    "--shards=2",
                    "--id-window=1s",
                    "-Xsession.timeout.ms=3000"));
            Cases.Case analysis = Cases.pairwise(2, 99);
            try (Program release = past.serve(flags)) {
                release.until(() -> release.output().contains("Ready"));
                DATASETS.forEach(dataset -> {
                    deployment.client().send(analysis.event(deployment, dataset));
                    deployment.result(dataset, 1);
                    deployment.change(dataset, new Reanalyse());
                });
                await().atMost(Deployment.PATIENCE)
                        .until(() -> deployment.stateKeys(Role.COORDINATOR).size() == DATASETS.size());
            }
            Stream.of(Role.values()).forEach(deployment::loseOffsets);
            expireReceiptsOfOneShard(deployment);
            DATASETS.forEach(
                    dataset -> deployment.client().send(new DatasetEvent(dataset, "late", List.of(new Reanalyse()))));

            deployment.start(Role.values());

            for (String dataset : DATASETS) {
                Receipt late = deployment.first(
                        Topic.RECEIPTS,
                        Receipt.class,
                        it -> it.getDataset().equals(dataset) && it.getEventId().equals("late"));
                assertThat(late.getRevision()).isEqualTo(3);
                deployment.result(dataset, 3);
            }
            assertThat(deployment.events(Topic.RESULTS, ResultEvent.class))
                    .hasSize(3 * DATASETS.size())
                    .allMatch(result -> result.getStatus() == Status.COMPLETED);
        }
    }

    private static void expireReceiptsOfOneShard(Deployment deployment) throws Exception {
        TopicPartition receipts = new TopicPartition(deployment.bus().topics().name(Topic.RECEIPTS), 0);
        try (Admin admin = Admin.create(deployment.bus().kafka().admin())) {
            admin.deleteRecords(Map.of(receipts, RecordsToDelete.beforeOffset(-1)))
                    .all()
                    .get();
        }
    }
}
