package dev.crossview.service.kafka;

import dev.crossview.Program;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A cluster on loopback, from Kafka's own jars, whose brokers can be killed. Topics get one replica by default. */
public final class BrokerProcesses implements AutoCloseable {
    private final List<Program> brokers = new ArrayList<>();
    private final List<Integer> ports;

    public BrokerProcesses(Path directory, int size) throws Exception {
        List<Integer> free =
                Stream.generate(Program::freePort).distinct().limit(2L * size).toList();
        ports = free.subList(0, size);
        String voters = IntStream.range(0, size)
                .mapToObj(id -> id + "@127.0.0.1:" + free.get(size + id))
                .collect(Collectors.joining(","));
        String cluster = Uuid.randomUuid().toString();
        for (int id = 0; id < size; id++) {
            Path logs = directory.resolve("broker-" + id);
            Properties config = new Properties();
            config.putAll(BrokerConfig.of(logs, ports.get(id), free.get(size + id), false));
            config.putAll(Map.of(
                    "node.id", Integer.toString(id),
                    "controller.quorum.voters", voters,
                    "offsets.topic.replication.factor", Integer.toString(size),
                    "transaction.state.log.replication.factor", Integer.toString(size),
                    "transaction.state.log.min.isr", Integer.toString((size + 1) / 2),
                    "num.io.threads", "4",
                    "broker.session.timeout.ms", "9000"));
            try (Writer out = Files.newBufferedWriter(directory.resolve(id + ".properties"))) {
                config.store(out, null);
            }
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream()))
                    .setNodeId(id)
                    .setClusterId(cluster)
                    .addDirectory(logs.toString())
                    .setMetadataLogDirectory(logs.toString())
                    .setControllerListenerName(BrokerConfig.CONTROLLER)
                    .setReleaseVersion(MetadataVersion.latestProduction())
                    .run();
        }
        for (int id = 0; id < size; id++) {
            String settings = directory.resolve(id + ".properties").toString();
            brokers.add(Program.start(
                    Path.of("."),
                    Map.of(),
                    Program.java("-Xmx512m", "-cp", System.getProperty("java.class.path"), "kafka.Kafka", settings)));
        }
        try (TopicAdmin admin = new TopicAdmin(settings(), TopicAdmin.PATIENCE)) {
            brokers.get(0).until(() -> admin.brokers() == size);
        } catch (RuntimeException | AssertionError e) {
            close();
            throw e;
        }
    }

    public KafkaSettings settings() {
        return KafkaSettings.of(ports.stream().map(port -> "127.0.0.1:" + port).collect(Collectors.joining(",")));
    }

    /** With SIGKILL. */
    public void kill(int id) {
        brokers.get(id).close();
    }

    @Override
    public void close() {
        brokers.forEach(Program::close);
    }
}
