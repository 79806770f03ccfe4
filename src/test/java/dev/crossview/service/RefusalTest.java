package dev.crossview.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crossview.event.RegistryStub;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.Receipt;
import dev.crossview.event.avro.SetOptions;
import dev.crossview.service.bus.Bus;
import dev.crossview.service.bus.Role;
import dev.crossview.service.bus.RoleContext;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever a stateful role is refused, the event or the revision ends with the cause. */
class RefusalTest {
    @TempDir
    private Path store;

    @ParameterizedTest
    @ValueSource(strings = {"fit-requests", "revisions", "catalog", "progress", "permutation-tasks"})
    void anIncompatibleSchemaEndsTheWorkWithTheRegistrysReason(String topic) throws IOException {
        try (RegistryStub registry =
                new RegistryStub(request -> request.contains("/" + topic + "-value") ? 409 : 200)) {
            RoleContext plain = Brokerless.context(Map.of());
            Bus bus = new Bus(plain.bus().kafka(), plain.bus().topics(), registry.codec());
            Brokerless services = new Brokerless(
                    store, new RoleContext(bus, plain.partitions(), plain.settings(), plain.health(), plain.metrics()));

            services.send("e", Cases.pairwise(2, 99));
            services.run();

            assertThat(Stream.concat(
                            services.sent(Topic.REJECTIONS, Receipt.class).stream(), services.results().stream()))
                    .singleElement()
                    .asString()
                    .contains("SCHEMA_REFUSED", "HTTP 409", topic, "No!");
            assertThat(services.state(Role.AGGREGATE)).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"changelog", "fit-requests"})
    void anEventThatKafkaRefusesIsRejectedAndItsNeighboursApplied(String topic) {
        Brokerless services = new Brokerless(store, Map.of());
        services.shard(Role.COORDINATOR).refuse(topic, 20_000);

        services.send("first", seed("7"));
        services.send("before", seed("8"));
        services.send("large", seed("9".repeat(30_000)));
        services.send("after", seed("10"));
        services.runBut(Topic.REVISIONS);

        assertThat(services.sent(Topic.RECEIPTS, Receipt.class))
                .extracting(receipt -> receipt.getEventId() + " " + receipt.getRevision())
                .containsExactlyInAnyOrder("first 1", "before 2", "large null", "after 3");
        assertThat(services.sent(Topic.REJECTIONS, Receipt.class))
                .singleElement()
                .asString()
                .contains("EVENT_TOO_LARGE", topic, "max.message.bytes");
    }

    @Test
    void aStateThatKafkaRefusesStillGivesTheResult() {
        Brokerless services = new Brokerless(store, Map.of());
        services.shard(Role.AGGREGATE).refuse("changelog", 12_000);
        Cases.Case analysis = Cases.pairwise(5, 300);

        services.send("e", analysis);
        services.run();
        services.pass(Duration.ofDays(2));

        assertThat(services.endings()).isEqualTo(List.of("1 COMPLETED"));
        assertThat(Cases.essence(services.results().get(0), services.store()))
                .isEqualTo(Cases.essence(analysis.direct()));
    }

    private static SetOptions seed(String seed) {
        return new SetOptions(Map.of("seed", seed));
    }
}
