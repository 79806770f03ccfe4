package dev.crossview.service.kafka;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.kafka.KafkaContainer;

/** One real broker for all the tests in this JVM: in a container where Docker runs, and embedded otherwise. */
public final class TestBroker {
    private static KafkaSettings shared;

    private TestBroker() {}

    public static synchronized KafkaSettings shared() {
        if (shared == null) {
            shared = KafkaSettings.of(dockerRuns() ? startContainer() : startEmbedded());
        }
        return shared;
    }

    /** A topic prefix that keeps one test's topics and groups apart from the others'. */
    public static String uniquePrefix() {
        return "test-" + UUID.randomUUID().toString().substring(0, 8) + ".";
    }

    /** Asking Testcontainers takes seconds, so it is asked only where there is a sign of Docker. */
    private static boolean dockerRuns() {
        boolean likely = System.getenv("DOCKER_HOST") != null
                || Files.exists(Path.of("/var/run/docker.sock"))
                || Files.exists(Path.of(System.getProperty("user.home"), ".docker", "run", "docker.sock"));
        return likely && DockerClientFactory.instance().isDockerAvailable();
    }

    private static String startContainer() {
        KafkaContainer container = new KafkaContainer("apache/kafka:4.1.0")
                .withEnv("KAFKA_AUTO_CREATE_TOPICS_ENABLE", "false")
                .withEnv("KAFKA_GROUP_MIN_SESSION_TIMEOUT_MS", "1000");
        container.start();
        return container.getBootstrapServers();
    }

    private static String startEmbedded() {
        EmbeddedBroker broker = EmbeddedBroker.startTemporary();
        Runtime.getRuntime().addShutdownHook(new Thread(broker::close));
        return broker.bootstrapServers();
    }
}
