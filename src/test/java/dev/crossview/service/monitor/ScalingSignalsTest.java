package dev.crossview.service.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.crossview.event.Topic;
import dev.crossview.event.avro.PermutationTask;
import dev.crossview.service.Cases;
import dev.crossview.service.Deployment;
import dev.crossview.service.Services;
import dev.crossview.service.bus.Role;
import dev.crossview.service.bus.ServiceSettings;
import dev.crossview.service.kafka.OffsetReader;
import dev.crossview.service.monitor.Health.State;
import dev.crossview.service.worker.Job;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What an autoscaler and a kubelet see of real roles. */
class ScalingSignalsTest {
    private static final int PARTITIONS = 32;

    @TempDir
    Path store;

    @Test
    void oneLargeAnalysisShowsLagOnEveryPartitionAndABusyWorkerStaysUp() throws Exception {
        try (Deployment deployment = new Deployment(store, Map.of("partitions", Integer.toString(PARTITIONS)));
                OffsetReader offsets = new OffsetReader(deployment.bus().kafka())) {
            deployment.start(Role.COORDINATOR, Role.FIT, Role.AGGREGATE);
            deployment.startWorker(Role.PERMUTE, ScalingSignalsTest::neverFinishingABatch);
            deployment.client().send(Cases.networks(1, 200, 50_000_000).event(deployment, "large"));
            List<TopicPartition> tasks =
                    offsets.partitionsOf(List.of(deployment.bus().topics().name(Topic.PERMUTATION_TASKS)));

            await().atMost(Deployment.PATIENCE).untilAsserted(() -> {
                Map<TopicPartition, Long> next =
                        offsets.unfinished(deployment.bus().topics().group(Role.PERMUTE), tasks);
                Map<TopicPartition, Long> ends = offsets.ends(tasks);
                assertThat(tasks.stream().map(partition -> ends.get(partition) - next.get(partition)))
                        .hasSize(PARTITIONS)
                        .allMatch(lag -> lag >= 2);
            });
            // Lag counts transaction markers too, so the batches are counted apart.
            assertThat(deployment.events(Topic.PERMUTATION_TASKS, PermutationTask.class))
                    .filteredOn(task -> task.getRange() != null)
                    .hasSize(2 * PARTITIONS);
            assertThat(deployment.health().states().values()).containsOnly(State.UP);
        }
    }

    /** Kafka throws a member out for good when another joins under its name. */
    @Test
    void everyRoleIsDownOnceItsThreadHasDied() throws Exception {
        try (Deployment deployment = new Deployment(store, Map.of())) {
            Health first = new Health();
            startTwin(deployment, first);
            awaitAll(first, State.UP);

            startTwin(deployment, new Health());

            awaitAll(first, State.DOWN);
        }
    }

    private static void startTwin(Deployment deployment, Health health) {
        ServiceSettings settings = ServiceSettings.defaults().with(Map.of("instance-id", "twin"));
        deployment.own(Services.start(
                Set.of(Role.values()), deployment.bus(), deployment.store(), settings, health, new Metrics()));
    }

    private static void awaitAll(Health health, State state) {
        await().atMost(Deployment.PATIENCE)
                .untilAsserted(() -> assertThat(health.states())
                        .hasSize(4)
                        .allSatisfy((role, actual) -> assertThat(actual).isEqualTo(state)));
    }

    private static Job neverFinishingABatch(Job job) {
        return task -> {
            Job.Work work = job.plan(task);
            return ((PermutationTask) task).getRange() == null ? work : work.computing(ScalingSignalsTest::hang);
        };
    }

    private static List<SpecificRecord> hang() {
        try {
            new CountDownLatch(1).await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw new CancellationException();
    }
}
