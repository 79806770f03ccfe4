package dev.crossview.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.crossview.event.SchemaRegistry;
import dev.crossview.service.bus.Role;
import dev.crossview.service.kafka.KafkaSettings;
import dev.crossview.service.kafka.TestBroker;
import dev.crossview.service.monitor.Health;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The roles on Confluent's framing, with a stand-in registry that refuses some subjects at first. */
@Timeout(180)
class RegistryOutageTest {
    private final List<String> schemas = new CopyOnWriteArrayList<>();

    /** One that a stateful role writes, and one that a worker does. */
    private final Set<String> toRefuse = ConcurrentHashMap.newKeySet();

    @Test
    void anOutageLosesNothingAndMakesNoDeadLetter(@TempDir Path store) throws Exception {
        toRefuse.addAll(List.of("revisions-value", "fits-value"));
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        server.createContext("/", this::answer);
        server.start();
        SchemaRegistry registry = new SchemaRegistry(
                URI.create("http://127.0.0.1:" + server.getAddress().getPort()));
        KafkaSettings kafka =
                new KafkaSettings(TestBroker.shared().bootstrapServers(), Map.of("session.timeout.ms", "3000"));
        try (Deployment deployment = new Deployment(kafka, registry, store, Map.of("max-tries", "1"))) {
            deployment.start(Role.values());
            Cases.Case analysis = Cases.networks(1, 200, 99);
            deployment.client().send(analysis.event(deployment, "d"));
            deployment.assertOneResult("d", analysis);
            assertThat(toRefuse).isEmpty();
            assertThat(deployment.deadLetters()).isEmpty();
            assertThat(deployment.health().states().values()).containsOnly(Health.State.UP);
        } finally {
            server.stop(0);
        }
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            String path = exchange.getRequestURI().getPath();
            if (toRefuse.removeIf(path::contains)) {
                exchange.sendResponseHeaders(503, -1);
                return;
            }
            String body;
            if (path.startsWith("/schemas/ids/")) {
                body = schemas.get(Integer.parseInt(path.substring("/schemas/ids/".length())));
            } else {
                schemas.add(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
                body = "{\"id\": " + (schemas.size() - 1) + "}";
            }
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(body.getBytes(UTF_8));
        }
    }
}
