package dev.crossview.service.stateful;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.crossview.event.ResultEvents;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.event.avro.Receipt;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.SetOptions;
import dev.crossview.service.Cases;
import dev.crossview.service.Deployment;
import dev.crossview.service.bus.Role;
import dev.crossview.service.bus.RoleContext;
import dev.crossview.service.coordinator.Coordinator;
import dev.crossview.service.kafka.KafkaSettings;
import dev.crossview.service.kafka.TestBroker;
import dev.crossview.service.monitor.Health;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What is too much for a real broker, or for memory. */
@Timeout(180)
class LimitsTest {
    @Test
    void aResultThatKafkaRefusesGoesToTheStoreAndStopsNoRole(@TempDir Path store) throws Exception {
        KafkaSettings kafka =
                new KafkaSettings(TestBroker.shared().bootstrapServers(), Map.of("session.timeout.ms", "3000"));
        try (Deployment deployment = new Deployment(kafka, store, Map.of("results-format", "json"));
                Admin admin = Admin.create(deployment.bus().kafka().admin())) {
            deployment.start(Role.values());
            String results = deployment.bus().topics().name(Topic.RESULTS);
            ConfigEntry limit = new ConfigEntry("max.message.bytes", "20000");
            admin.incrementalAlterConfigs(Map.of(
                            new ConfigResource(ConfigResource.Type.TOPIC, results),
                            List.of(new AlterConfigOp(limit, AlterConfigOp.OpType.SET))))
                    .all()
                    .get();
            Cases.Case large = Cases.pairwise(5, 200);
            Cases.Case small = Cases.pairwise(2, 99);

            deployment.client().send(large.event(deployment, "large"));
            ResultEvent refused = deployment.result("large", 1);
            deployment.client().send(small.event(deployment, "small"));

            assertThat(deployment.bus().codec().encodeJson(refused)).hasSizeLessThan(20_000);
            assertThat(ResultEvents.json("large", 1, large.direct())).hasSizeGreaterThan(20_000);
            deployment.assertOneResult("large", large);
            deployment.assertOneResult("small", small);
            assertThat(deployment.deadLetters()).isEmpty();
            assertThat(deployment.health().states().values()).containsOnly(Health.State.UP);
        }
    }

    @Test
    void aBacklogWaitsInKafkaInsteadOfMemoryAndLosesNoEvent(@TempDir Path store) throws Exception {
        try (Deployment deployment = new Deployment(store, Map.of())) {
            List<String> ids = IntStream.range(0, 150).mapToObj(id -> "e" + id).toList();
            ids.forEach(id -> deployment
                    .client()
                    .send(new DatasetEvent("d", id, List.of(new SetOptions(Map.of("seed", id.substring(1)))))));
            RoleContext context = deployment.context();
            deployment.own(StatefulRole.start(Role.COORDINATOR, new Coordinator(context), context, 5_000));

            await().atMost(Deployment.PATIENCE)
                    .during(Duration.ofMillis(500))
                    .untilAsserted(() -> assertThat(deployment.stateKeys(Role.COORDINATOR))
                            .filteredOn(key -> key.startsWith(Machine.QUEUE))
                            .hasSizeBetween(10, 42));
            deployment.start(Role.FIT);
            deployment.first(
                    Topic.RECEIPTS, Receipt.class, it -> it.getEventId().equals("e149"));

            assertThat(deployment.events(Topic.RECEIPTS, Receipt.class))
                    .allMatch(receipt -> receipt.getError() == null)
                    .extracting(Receipt::getEventId)
                    .isEqualTo(ids);
            assertThat(deployment.stateKeys(Role.COORDINATOR))
                    .filteredOn(key -> key.startsWith(Machine.EXPIRING))
                    .hasSizeLessThan(20);
        }
    }
}
