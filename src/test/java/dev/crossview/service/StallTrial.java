package dev.crossview.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.crossview.event.RegistryStub;
import dev.crossview.event.Sources;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.BatchRecord;
import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.event.avro.Kind;
import dev.crossview.event.avro.PermutationResult;
import dev.crossview.event.avro.Reanalyse;
import dev.crossview.event.avro.Receipt;
import dev.crossview.event.avro.SetView;
import dev.crossview.event.avro.Verdict;
import dev.crossview.service.bus.Role;
import dev.crossview.service.client.Client;
import dev.crossview.service.kafka.BrokerException;
import dev.crossview.service.kafka.StoppableBroker;
import dev.crossview.service.monitor.Health;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Work that cannot go on for a while must neither be lost nor look healthy for ever. */
@Timeout(900)
class StallTrial {
    private static final int HEAP_MEGABYTES = 80;
    private static final int EVENT_BYTES = 760_000;

    @TempDir
    Path directory;

    @Test
    void aBrokerThatHangsWithItsConnectionsOpenIsWaitedFor() throws Exception {
        Cases.Case analysis = Cases.pairwise(2, 200_000);
        try (StoppableBroker broker = new StoppableBroker(directory.resolve("kafka"));
                Deployment deployment =
                        new Deployment(broker.kafka(), directory.resolve("store"), Map.of("batch-seconds", "0.002"));
                Client impatient = new Client(deployment.bus(), Duration.ofSeconds(3), notice -> {})) {
            deployment.start(Role.values());
            deployment.client().send(analysis.event(deployment, "d"));
            deployment.first(
                    Topic.PERMUTATION_RESULTS, PermutationResult.class, it -> it.getOutcome() instanceof BatchRecord);

            broker.signal("STOP");
            assertThatThrownBy(() -> impatient.send(new DatasetEvent("other", "e", List.of(new Reanalyse()))))
                    .isInstanceOf(BrokerException.class);
            // Longer than a session, a transaction, a request or a blocked send may take.
            await().during(Duration.ofSeconds(65))
                    .atMost(Duration.ofSeconds(90))
                    .pollInterval(Duration.ofSeconds(1))
                    .untilAsserted(() ->
                            assertThat(deployment.health().states().values()).containsOnly(Health.State.UP));
            long resumed = System.currentTimeMillis();
            broker.signal("CONT");

            deployment.assertOneResult("d", analysis);
            System.out.println("The result came " + (System.currentTimeMillis() - resumed) + " ms after the hang");
            assertThat(deployment.deadLetters()).isEmpty();
            assertThat(deployment.health().states().values()).containsOnly(Health.State.UP);
        }
    }

    @Test
    void aBacklogOfTenTimesTheHeapLosesNoEvent() throws Exception {
        try (Deployment deployment = new Deployment(directory, Map.of())) {
            CrossviewProcess coordinator = serve(deployment, Role.COORDINATOR).until("Ready");
            String padding = ("#" + "x".repeat(998) + "\n").repeat(EVENT_BYTES / 1000);
            List<String> ids = IntStream.rangeClosed(0, 10 * (HEAP_MEGABYTES << 20) / EVENT_BYTES)
                    .mapToObj(number -> "e" + number)
                    .toList();
            for (String id : ids) {
                SetView change = new SetView(
                        "a", Kind.NETWORK, Sources.text("a b\nb c\nc " + id + "\n" + padding, Map.of()), Map.of());
                deployment.client().send(new DatasetEvent("d", id, List.of(change)));
            }
            coordinator.kill();

            CrossviewProcess successor = serve(deployment, Role.COORDINATOR).until("Ready");
            deployment.start(Role.FIT);
            await().atMost(Duration.ofMinutes(10))
                    .pollInterval(Duration.ofSeconds(5))
                    .failFast(() -> assertThat(coordinator.output() + successor.output())
                            .doesNotContain("OutOfMemory"))
                    .until(() ->
                            deployment.events(Topic.RECEIPTS, Receipt.class).size() >= ids.size());

            assertThat(deployment.events(Topic.RECEIPTS, Receipt.class))
                    .allMatch(receipt -> receipt.getStatus() == Verdict.ACCEPTED)
                    .map(Receipt::getEventId)
                    .isEqualTo(ids);
        }
    }

    @Test
    void aRoleThatCannotEvenReportAFailureEndsItsProcessAndLosesNothing() throws Exception {
        try (RegistryStub registry = new RegistryStub(request -> 409);
                Deployment deployment = new Deployment(directory, Map.of())) {
            CrossviewProcess coordinator = serve(deployment, Role.COORDINATOR, "--schema-registry=" + registry.uri())
                    .until("Ready");
            Cases.Case analysis = Cases.pairwise(2, 99);
            deployment.client().send(analysis.event(deployment, "d"));
            assertThat(coordinator.exitStatus()).isEqualTo(1);
            assertThat(coordinator.output()).contains("HTTP 409", "No!");

            deployment.start(Role.COORDINATOR, Role.PERMUTE, Role.AGGREGATE);
            CrossviewProcess worker = serve(deployment, Role.FIT, "--schema-registry=" + registry.uri());
            assertThat(worker.exitStatus()).isEqualTo(1);
            assertThat(worker.output()).contains("HTTP 409", "No!");

            deployment.start(Role.FIT);
            deployment.assertOneResult("d", analysis);
        }
    }

    private static CrossviewProcess serve(Deployment deployment, Role role, String... flags) {
        List<String> arguments =
                new ArrayList<>(List.of("serve", "--roles=" + role.label(), "-Xsession.timeout.ms=3000"));
        arguments.addAll(deployment.flags());
        arguments.addAll(List.of(flags));
        return deployment.own(new CrossviewProcess(List.of("-Xmx" + HEAP_MEGABYTES + "m"), arguments));
    }
}
