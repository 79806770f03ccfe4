package dev.crossview.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.crossview.analysis.Progress;
import dev.crossview.event.EventCodec;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.Action;
import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.event.avro.Failure;
import dev.crossview.event.avro.FitRequest;
import dev.crossview.event.avro.FitView;
import dev.crossview.event.avro.PermutationTask;
import dev.crossview.event.avro.Receipt;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.RevisionEvent;
import dev.crossview.event.avro.SetOptions;
import dev.crossview.event.avro.Verdict;
import dev.crossview.event.avro.ViewRecord;
import dev.crossview.service.bus.Bus;
import dev.crossview.service.bus.Role;
import dev.crossview.service.bus.RoleContext;
import dev.crossview.service.bus.RunningRole;
import dev.crossview.service.client.Client;
import dev.crossview.service.client.DeadLetters;
import dev.crossview.service.client.TopicReader;
import dev.crossview.service.fit.FitJob;
import dev.crossview.service.kafka.BrokerException;
import dev.crossview.service.kafka.KafkaSettings;
import dev.crossview.service.kafka.TestBroker;
import dev.crossview.service.permute.PermuteJob;
import dev.crossview.service.worker.Job;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults that need no separate process. The stateful roles are shared, and each test brings its own workers. */
@Timeout(180)
class FaultTest {
    private static Deployment deployment;
    private static Path store;

    private final List<AutoCloseable> workers = new ArrayList<>();

    @BeforeAll
    static void start(@TempDir Path directory) {
        store = directory.resolve("store");
        KafkaSettings impatient = new KafkaSettings(
                TestBroker.shared().bootstrapServers(),
                Map.of("max.poll.interval.ms", "1500", "streams.max.poll.interval.ms", "300000"));
        deployment =
                new Deployment(impatient, store, Map.of("batch-seconds", "0.001", "max-tries", "3", "window", "6"));
        deployment.start(Role.COORDINATOR, Role.AGGREGATE);
    }

    @AfterEach
    void stopWorkers() throws Exception {
        for (AutoCloseable worker : workers) {
            worker.close();
        }
    }

    @AfterAll
    static void stop() throws Exception {
        deployment.close();
    }

    private RunningRole worker(Role role) {
        return worker(role, task -> {});
    }

    /** A worker that does something else before each task. */
    private RunningRole worker(Role role, Consumer<SpecificRecord> before) {
        RunningRole worker = deployment.startWorker(role, job -> task -> {
            Job.Work work = job.plan(task);
            return work.computing(() -> {
                before.accept(task);
                return work.compute().get();
            });
        });
        workers.add(worker);
        return worker;
    }

    private static Cases.Case send(String dataset) {
        Cases.Case analysis = Cases.networks(dataset.hashCode(), 200, 1000);
        deployment.client().send(analysis.event(deployment, dataset));
        return analysis;
    }

    private static boolean isBatch(SpecificRecord task) {
        return task instanceof PermutationTask permutation && permutation.getRange() != null;
    }

    @Test
    void everyAnswerTwiceAndOutOfOrder() {
        Cases.Case analysis = send("doubled");
        Bus bus = deployment.bus();
        RoleContext context = deployment.context();
        Job fit = new FitJob(deployment.store(), context);
        Job permute = new PermuteJob(deployment.store(), context);
        List<Topic> topics = List.of(Topic.FIT_REQUESTS, Topic.PERMUTATION_TASKS, Topic.RESULTS);
        int largestRound = 0;
        try (TopicReader reader = new TopicReader(bus, null, topics, Deployment.PATIENCE).rewind()) {
            for (boolean ended = false; !ended; ) {
                List<SpecificRecord> events = new ArrayList<>(reader.poll(Duration.ofMillis(100)));
                events.removeIf(event -> !event.get(0).equals("doubled"));
                ended = events.removeIf(ResultEvent.class::isInstance);
                largestRound = Math.max(largestRound, events.size());
                events.addAll(List.copyOf(events));
                Collections.shuffle(events, new Random(1));
                for (SpecificRecord task : events) {
                    Job.Work work = (task instanceof FitRequest ? fit : permute).plan(task);
                    work.compute()
                            .get()
                            .forEach(answer -> deployment.sendRaw(
                                    work.answerTopic(), 0, "doubled", bus.encode(work.answerTopic(), answer)));
                }
            }
        }
        assertThat(largestRound).isGreaterThan(2);
        // Real workers now answer everything a third time, after the end.
        worker(Role.FIT);
        worker(Role.PERMUTE);
        deployment.assertOneResult("doubled", analysis);
    }

    @Test
    void oneTaskOfTwentyFailsOnce() {
        AtomicInteger tasks = new AtomicInteger();
        Set<SpecificRecord> failed = ConcurrentHashMap.newKeySet();
        worker(Role.FIT);
        worker(Role.PERMUTE, task -> {
            if (tasks.incrementAndGet() % 20 == 5 && failed.add(task)) {
                throw new IllegalStateException("a passing fault");
            }
        });
        deployment.assertOneResult("flaky", send("flaky"));
        assertThat(failed).isNotEmpty();
    }

    @Test
    void aTaskThatAlwaysFailsIsGivenUpAndBlocksNothing() {
        AtomicInteger tries = new AtomicInteger();
        worker(Role.FIT);
        worker(Role.PERMUTE, task -> {
            if (task.get(0).equals("doomed") && !isBatch(task)) {
                tries.incrementAndGet();
                throw new OutOfMemoryError("a lasting fault");
            }
        });
        send("doomed");
        Failure failure = deployment.result("doomed", 1).getError();
        assertThat(failure.getCode()).isEqualTo("TASK_FAILED");
        assertThat(failure.getMessage()).contains("3 times", "a lasting fault");
        assertThat(tries).hasValue(3);
        assertThat(deployment.deadLetters())
                .anyMatch(letter -> letter.getReason().equals("TASK_FAILED"));
        deployment.assertOneResult("spared", send("spared"));
    }

    @Test
    void anEventThatAlwaysFailsDoesNotTakeItsNeighboursWithIt() {
        List<String> ids = List.of("first", "second", "poison", "last");
        ids.forEach(id -> deployment
                .client()
                .send(new DatasetEvent(
                        "mixed", id, List.of(new SetOptions(Map.of("seed", Integer.toString(id.hashCode())))))));
        await().atMost(Deployment.PATIENCE).until(() -> deployment.lag(Role.COORDINATOR) <= 1);
        worker(Role.FIT, task -> {
            if (task.toString().contains("poison")) {
                throw new IllegalStateException("a lasting fault");
            }
        });
        assertThat(ids.stream()
                        .map(id -> deployment.first(
                                Topic.RECEIPTS,
                                Receipt.class,
                                it -> it.getEventId().equals(id)))
                        .map(Receipt::getStatus))
                .containsExactly(Verdict.ACCEPTED, Verdict.ACCEPTED, Verdict.REJECTED, Verdict.ACCEPTED);
    }

    @Test
    void aFitMayLastSeveralPollIntervals() {
        AtomicInteger fits = new AtomicInteger();
        worker(Role.PERMUTE);
        worker(Role.FIT, task -> {
            if (((FitRequest) task).getWork() instanceof FitView && task.get(0).equals("slow")) {
                fits.incrementAndGet();
                await().pollDelay(Duration.ofMillis(4500)).until(() -> true);
            }
        });
        deployment.assertOneResult("slow", send("slow"));
        assertThat(fits).hasValue(2);
    }

    @Test
    void workersJoinAndLeaveInMidWork() throws InterruptedException {
        CountDownLatch started = new CountDownLatch(1);
        CountDownLatch joined = new CountDownLatch(1);
        worker(Role.FIT);
        RunningRole stuck = worker(Role.PERMUTE, task -> {
            if (isBatch(task) && task.get(0).equals("churn")) {
                started.countDown();
                while (!Thread.currentThread().isInterrupted()) {
                    LockSupport.park();
                }
            }
        });
        Cases.Case analysis = send("churn");
        started.await();
        worker(Role.PERMUTE, task -> joined.countDown());
        joined.await();
        stuck.close();
        deployment.assertOneResult("churn", analysis);
    }

    /** A full disk refuses writes and still reads, as a store does whose staging folder has become a file. */
    @ParameterizedTest
    @ValueSource(strings = {"down", "full"})
    void theStoreIsAwayForLongerThanAllTheTries(String fault) throws Exception {
        Path broken = fault.equals("down") ? store : store.resolve("staging");
        Path aside = store.resolveSibling("aside");
        AtomicInteger tries = new AtomicInteger();
        CountDownLatch breaks = new CountDownLatch(1);
        worker(Role.PERMUTE);
        worker(Role.FIT, task -> {
            await().atMost(Deployment.PATIENCE).pollDelay(Duration.ZERO).until(() -> breaks.getCount() == 0);
            tries.incrementAndGet();
        });
        Cases.Case analysis = send(fault);
        Files.move(broken, aside);
        Files.createFile(broken);
        breaks.countDown();
        await().atMost(Deployment.PATIENCE).until(() -> tries.get() > (fault.equals("down") ? 3 : 7));
        assertThat(deployment.results(fault)).isEmpty();
        Files.delete(broken);
        Files.move(aside, broken);
        deployment.assertOneResult(fault, analysis);
    }

    @Test
    void aCorruptFitIsComputedAgain() throws IOException {
        worker(Role.FIT);
        Cases.Case analysis = send("corrupt");
        PermutationTask task = deployment.first(
                Topic.PERMUTATION_TASKS,
                PermutationTask.class,
                it -> it.getDataset().equals("corrupt"));
        Path fit = store.resolve("fits").resolve(task.getSetup().getFits().get(0));
        byte[] sound = Files.readAllBytes(fit);
        byte[] damaged = sound.clone();
        damaged[damaged.length / 2] ^= 1;
        Files.write(fit, damaged);
        worker(Role.PERMUTE);
        deployment.assertOneResult("corrupt", analysis);
        assertThat(deployment.result("corrupt", 1).getViews())
                .extracting(ViewRecord::getFitReused)
                .containsExactly(false, true);
        assertThat(fit).hasBinaryContent(sound);
    }

    @Test
    void badBytesOnEveryTopicBecomeDeadLettersAndTheNextEventRuns() {
        worker(Role.FIT);
        worker(Role.PERMUTE);
        Map<String, byte[]> bad = new HashMap<>(Map.of(
                "FOREIGN_FRAMING",
                new byte[] {0, 0, 0, 0, 7, 2, 65},
                "UNKNOWN_SCHEMA",
                HexFormat.of().parseHex("c30101020304050607080241")));
        bad.put("NULL_VALUE", null);
        List<String> expected = new ArrayList<>();
        for (Topic topic : Topic.values()) {
            Schema schema = SpecificData.get().getSchema(topic.type());
            bad.put("MALFORMED", HexFormat.of().parseHex("c301" + EventCodec.fingerprint(schema) + "ffffff"));
            bad.forEach((reason, value) -> {
                deployment.sendRaw(topic, 0, "bad", value);
                if (Stream.of(Role.values()).anyMatch(role -> role.inputs().contains(topic))) {
                    expected.add(deployment.bus().topics().name(topic) + reason + Arrays.toString(value));
                }
            });
        }
        Cases.Case analysis = Cases.networks(9, 200, 99);
        deployment.analyse("after", analysis.views(), analysis.options());
        deployment.assertOneResult("after", analysis);
        await().atMost(Deployment.PATIENCE)
                .untilAsserted(() -> assertThat(deployment.deadLetters())
                        .filteredOn(letter -> "bad".equals(letter.getKey()))
                        .extracting(it -> it.getTopic() + it.getReason() + Arrays.toString(DeadLetters.valueOf(it)))
                        .containsExactlyInAnyOrderElementsOf(expected));
    }

    @Test
    void senselessAndOversizedRecordsBecomeDeadLettersToo() {
        RevisionEvent empty = new RevisionEvent("senseless", 1L, Action.ANALYSE, null, 0L, 0L);
        deployment.sendRaw(Topic.REVISIONS, 0, "senseless", deployment.bus().encode(Topic.REVISIONS, empty));
        deployment.sendRaw(Topic.DATASETS, 0, "oversized", new byte[1_048_000]);
        // A dataset "d" without an id, and then a claim of two billion changes.
        String boast = "c301" + EventCodec.fingerprint(DatasetEvent.getClassSchema()) + "026400" + "80d0acf30e";
        deployment.sendRaw(Topic.DATASETS, 0, "boastful", HexFormat.of().parseHex(boast));
        await().atMost(Deployment.PATIENCE)
                .untilAsserted(() -> assertThat(deployment.deadLetters())
                        .anyMatch(it -> "senseless".equals(it.getKey())
                                && it.getReason().equals("INVALID"))
                        .anyMatch(it ->
                                "boastful".equals(it.getKey()) && it.getReason().equals("MALFORMED"))
                        .anyMatch(it -> "oversized".equals(it.getKey()) && it.getTruncated()));
    }

    @Test
    void aClientSaysWhichRoleIsAbsent() {
        Cases.Case analysis = Cases.networks(10, 200, 9);
        try (Client client = new Client(deployment.bus(), Duration.ofSeconds(2), notice -> {})) {
            DatasetEvent event = analysis.event(deployment, "unstaffed");
            assertThatThrownBy(() -> client.publish(event, Progress.SILENT))
                    .isInstanceOf(BrokerException.class)
                    .hasMessageContaining("No process runs the fit role");
            worker(Role.FIT);
            deployment.first(
                    Topic.PERMUTATION_TASKS,
                    PermutationTask.class,
                    it -> it.getDataset().equals("unstaffed"));
            assertThatThrownBy(() -> client.publish(event, Progress.SILENT))
                    .hasMessageContaining("No process runs the permute role");
        }
        worker(Role.PERMUTE);
        deployment.assertOneResult("unstaffed", analysis);
    }
}
