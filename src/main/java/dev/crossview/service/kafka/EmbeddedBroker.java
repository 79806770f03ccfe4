package dev.crossview.service.kafka;

import dev.crossview.service.TemporaryDirectory;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Exit;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A real, single-node Kafka in this process. It listens on loopback only. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final int ATTEMPTS = 5;

    private final KafkaNode server;
    private final FileChannel lock;
    private final Path directory;
    private final int port;
    private final boolean temporary;

    private EmbeddedBroker(KafkaNode server, FileChannel lock, Path directory, int port, boolean temporary) {
        this.server = server;
        this.lock = lock;
        this.directory = directory;
        this.port = port;
        this.temporary = temporary;
    }

    /** Starts on the data that an earlier broker left in the directory, if any. Port 0 means any free port. */
    public static EmbeddedBroker start(Path directory, int port) {
        return launch(directory.toAbsolutePath(), port, false, Map.of());
    }

    /** Starts on a free port and a new directory, which {@link #close} deletes. */
    public static EmbeddedBroker startTemporary() {
        return startTemporary(Map.of());
    }

    static EmbeddedBroker startTemporary(Map<String, String> overrides) {
        try {
            return launch(Files.createTempDirectory("crossview-kafka-"), 0, true, overrides);
        } catch (IOException e) {
            throw new BrokerException("The embedded broker has no temporary directory: " + e, e);
        }
    }

    static EmbeddedBroker launch(Path directory, int port, boolean temporary, Map<String, String> overrides) {
        try {
            FileChannel lock = lock(directory);
            try {
                Exit.setHaltProcedure((status, message) -> halt(directory, status));
                Path logs = format(directory.resolve("logs"));
                // A port that was free a moment ago can be taken before Kafka binds it.
                for (int attempt = 1; ; attempt++) {
                    int[] ports = freePorts(port);
                    Map<String, String> config = BrokerConfig.of(logs, ports[0], ports[1], temporary);
                    config.putAll(overrides);
                    KafkaNode server = new KafkaNode(config);
                    if (startedUp(server, attempt < ATTEMPTS)) {
                        return new EmbeddedBroker(server, lock, directory, ports[0], temporary);
                    }
                }
            } catch (Exception e) {
                lock.close();
                if (temporary) {
                    TemporaryDirectory.deleteTree(directory);
                }
                throw e;
            }
        } catch (BindException e) {
            throw new BrokerException("The embedded broker cannot listen on port " + port + ": it is in use.", e);
        } catch (Exception e) {
            throw new BrokerException("The embedded broker cannot start in " + directory + ": " + e.getMessage(), e);
        }
    }

    /** Kafka ends the process when it cannot write, and its own log is off. */
    private static void halt(Path directory, int status) {
        System.err.printf(
                Locale.ROOT,
                "error: The embedded broker cannot go on. Its disk, at %s, has %,d bytes free.%n",
                directory,
                directory.toFile().getUsableSpace());
        Runtime.getRuntime().halt(status);
    }

    /** Kafka has its own lock, but halts the whole process when it is held. */
    private static FileChannel lock(Path directory) throws IOException {
        FileChannel channel = FileChannel.open(
                Files.createDirectories(directory).resolve("lock"),
                StandardOpenOption.CREATE,
                StandardOpenOption.WRITE);
        try {
            if (channel.tryLock() != null) {
                return channel;
            }
        } catch (OverlappingFileLockException ignored) {
            // The holder is in this process, which makes no difference.
        }
        channel.close();
        throw new IOException("another broker is using it");
    }

    private static Path format(Path logs) throws Exception {
        if (!Files.exists(logs.resolve("meta.properties"))) {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                    .setNodeId(BrokerConfig.NODE_ID)
                    .setClusterId(Uuid.randomUuid().toString())
                    .addDirectory(logs.toString())
                    .setMetadataLogDirectory(logs.toString())
                    .setControllerListenerName(BrokerConfig.CONTROLLER)
                    .setReleaseVersion(MetadataVersion.latestProduction())
                    .run();
        }
        return logs;
    }

    /** The broker's port and the controller's, held together so that they differ. */
    private static int[] freePorts(int brokerPort) throws IOException {
        InetAddress host = InetAddress.getAllByName(BrokerConfig.HOST)[0];
        try (ServerSocket broker = new ServerSocket(brokerPort, 1, host);
                ServerSocket controller = new ServerSocket(0, 1, host)) {
            return new int[] {broker.getLocalPort(), controller.getLocalPort()};
        }
    }

    private static boolean startedUp(KafkaNode server, boolean mayRetry) {
        try {
            server.start();
            return true;
        } catch (RuntimeException e) {
            server.stop();
            if (mayRetry && KafkaFailures.causes(e).anyMatch(BindException.class::isInstance)) {
                return false;
            }
            throw e;
        }
    }

    public int port() {
        return port;
    }

    public String bootstrapServers() {
        return BrokerConfig.HOST + ":" + port;
    }

    @Override
    public synchronized void close() {
        if (!lock.isOpen()) {
            return;
        }
        server.stop();
        try {
            lock.close();
            if (temporary) {
                TemporaryDirectory.deleteTree(directory);
            }
        } catch (IOException e) {
            throw new BrokerException("The embedded broker could not clean up " + directory + ": " + e, e);
        }
    }
}
