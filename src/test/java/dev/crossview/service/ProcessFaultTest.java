package dev.crossview.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.crossview.event.Topic;
import dev.crossview.event.avro.BatchRecord;
import dev.crossview.event.avro.FitEvent;
import dev.crossview.event.avro.PermutationRange;
import dev.crossview.event.avro.PermutationResult;
import dev.crossview.event.avro.PermutationTask;
import dev.crossview.event.avro.Receipt;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.service.bus.Role;
import dev.crossview.service.client.ChangeBuilder;
import dev.crossview.service.kafka.EmbeddedBroker;
import dev.crossview.service.kafka.KafkaSettings;
import dev.crossview.service.monitor.Health;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Real processes that are killed or told to end in mid-work. What replaces them runs in this one. */
@Timeout(300)
class ProcessFaultTest {
    private static final Map<String, String> SMALL_BATCHES = Map.of("batch-seconds", "0.02");

    /** Takes a new JVM a second or more to fit. */
    private static final Cases.Case SLOW_FIT = Cases.networks(1, 20_000, 19);

    private static final Cases.Case MANY_BATCHES = Cases.networks(2, 200, 60_000);

    @TempDir
    Path directory;

    private static void startAllBut(Role absent, Deployment deployment) {
        deployment.start(EnumSet.complementOf(EnumSet.of(absent)).toArray(Role[]::new));
    }

    private static void awaitBatches(Deployment deployment) {
        deployment.first(
                Topic.PERMUTATION_RESULTS,
                PermutationResult.class,
                it -> it.getOutcome() instanceof BatchRecord batch && batch.getFrom() > 1000);
    }

    @ParameterizedTest
    @EnumSource(names = {"PERMUTE", "AGGREGATE"})
    void killedAmongTheBatches(Role role) throws Exception {
        try (Deployment deployment = new Deployment(directory, SMALL_BATCHES)) {
            CrossviewProcess victim = CrossviewProcess.serve(deployment, role, "--batch-seconds=0.02");
            startAllBut(role, deployment);
            deployment.client().send(MANY_BATCHES.event(deployment, "d"));
            awaitBatches(deployment);
            victim.kill();
            assertThat(deployment.results("d")).isEmpty();
            deployment.start(role);
            deployment.assertOneResult("d", MANY_BATCHES);
        }
    }

    @Test
    void aFitWorkerKilledInMidFit() throws Exception {
        try (Deployment deployment = new Deployment(directory, Map.of())) {
            CrossviewProcess victim = CrossviewProcess.serve(deployment, Role.FIT);
            startAllBut(Role.FIT, deployment);
            deployment.client().send(SLOW_FIT.event(deployment, "d"));
            victim.until("Fitting view").kill();
            assertThat(deployment.events(Topic.FITS, FitEvent.class)).isEmpty();
            deployment.start(Role.FIT);
            deployment.assertOneResult("d", SLOW_FIT);
        }
    }

    @Test
    void aTaskThatEndsItsWorkerEveryTimeIsGivenUp() throws Exception {
        try (Deployment deployment = new Deployment(directory, Map.of("max-tries", "2", "partitions", "1"))) {
            startAllBut(Role.FIT, deployment);
            deployment.client().send(SLOW_FIT.event(deployment, "lethal"));
            for (int death = 0; death < 2; death++) {
                CrossviewProcess.serve(deployment, Role.FIT, "--max-tries=2", "--instance-id=one")
                        .until("Fitting view 'a'")
                        .kill();
            }
            deployment.start(Role.FIT);
            assertThat(deployment.result("lethal", 1).getError().getCode()).isEqualTo("TASK_FAILED");
            Cases.Case next = Cases.networks(3, 200, 99);
            deployment.client().send(next.event(deployment, "next"));
            deployment.assertOneResult("next", next);
        }
    }

    @Test
    void theCoordinatorKilledAmongChanges() throws Exception {
        try (Deployment deployment = new Deployment(directory, Map.of())) {
            CrossviewProcess victim = CrossviewProcess.serve(deployment, Role.COORDINATOR);
            startAllBut(Role.COORDINATOR, deployment);
            History history = new History(1);
            deployment.client().send(history.start(deployment, "d"));
            int revisions = 1500;
            for (int change = 1; change < revisions; change++) {
                deployment.client().send(ChangeBuilder.event("d", List.of(history.toggleEdge())));
                if (change == revisions - 200) {
                    deployment.first(Topic.RECEIPTS, Receipt.class, receipt -> true);
                    victim.kill();
                }
            }
            deployment.start(Role.COORDINATOR);
            assertThat(Cases.essence(deployment.result("d", revisions), deployment.store()))
                    .isEqualTo(history.expected());
            assertThat(deployment.results("d").stream()
                            .map(ResultEvent::getRevision)
                            .sorted())
                    .containsExactlyElementsOf(
                            LongStream.rangeClosed(1, revisions).boxed().toList());
        }
    }

    @Test
    void theBrokerRestartsAmongTheBatches() throws Exception {
        Path data = directory.resolve("kafka");
        AtomicReference<EmbeddedBroker> broker = new AtomicReference<>(EmbeddedBroker.start(data, 0));
        KafkaSettings kafka = KafkaSettings.of(broker.get().bootstrapServers());
        try (Deployment deployment = new Deployment(kafka, directory.resolve("store"), SMALL_BATCHES)) {
            startAllBut(Role.PERMUTE, deployment);
            CountDownLatch reached = new CountDownLatch(1);
            CountDownLatch down = new CountDownLatch(1);
            deployment.startWorker(Role.PERMUTE, job -> task -> {
                PermutationRange range = ((PermutationTask) task).getRange();
                if (range != null && range.getFrom() > 20_000) {
                    reached.countDown();
                    await().atMost(Deployment.PATIENCE).pollDelay(Duration.ZERO).until(() -> down.getCount() == 0);
                }
                return job.plan(task);
            });
            deployment.client().send(MANY_BATCHES.event(deployment, "d"));
            reached.await();
            broker.get().close();
            down.countDown();
            broker.set(EmbeddedBroker.start(data, broker.get().port()));
            deployment.assertOneResult("d", MANY_BATCHES);
            assertThat(deployment.health().states().values()).containsOnly(Health.State.UP);
        } finally {
            broker.get().close();
        }
    }

    @Test
    void twoWorkerProcessesShareAJobAndEndPromptlyOnSigterm() throws Exception {
        try (Deployment deployment = new Deployment(directory, SMALL_BATCHES)) {
            CrossviewProcess busy = CrossviewProcess.serve(deployment, Role.PERMUTE, "--threads=1");
            CrossviewProcess idle = CrossviewProcess.serve(deployment, Role.PERMUTE, "--threads=3");
            startAllBut(Role.PERMUTE, deployment);
            busy.until("Ready");
            idle.until("Ready");
            deployment.client().send(MANY_BATCHES.event(deployment, "d"));
            awaitBatches(deployment);
            assertThat(busy.terminate()).isLessThan(Duration.ofSeconds(5));
            deployment.assertOneResult("d", MANY_BATCHES);
            assertThat(idle.terminate()).isLessThan(Duration.ofSeconds(5));
            assertThat(busy.output() + idle.output()).doesNotContain("ERROR", "Exception");
        }
    }
}
