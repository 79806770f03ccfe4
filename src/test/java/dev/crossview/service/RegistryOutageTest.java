package dev.crossview.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crossview.event.RegistryStub;
import dev.crossview.event.SchemaRegistry;
import dev.crossview.service.bus.Role;
import dev.crossview.service.kafka.KafkaSettings;
import dev.crossview.service.kafka.TestBroker;
import dev.crossview.service.monitor.Health;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The roles on Confluent's framing, with a stand-in registry that refuses some subjects at first. */
@Timeout(180)
class RegistryOutageTest {
    /** One that a stateful role writes, and one that a worker does. */
    private final Set<String> toRefuse = ConcurrentHashMap.newKeySet();

    @Test
    void anOutageLosesNothingAndMakesNoDeadLetter(@TempDir Path store) throws Exception {
        toRefuse.addAll(List.of("revisions-value", "fits-value"));
        KafkaSettings kafka =
                new KafkaSettings(TestBroker.shared().bootstrapServers(), Map.of("session.timeout.ms", "3000"));
        try (RegistryStub stub = new RegistryStub(request -> toRefuse.removeIf(request::contains) ? 503 : 200);
                Deployment deployment =
                        new Deployment(kafka, new SchemaRegistry(stub.uri()), store, Map.of("max-tries", "1"))) {
            deployment.start(Role.values());
            Cases.Case analysis = Cases.networks(1, 200, 99);
            deployment.client().send(analysis.event(deployment, "d"));
            deployment.assertOneResult("d", analysis);
            assertThat(toRefuse).isEmpty();
            assertThat(deployment.deadLetters()).isEmpty();
            assertThat(deployment.health().states().values()).containsOnly(Health.State.UP);
        }
    }
}
