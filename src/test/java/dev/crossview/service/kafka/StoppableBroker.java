package dev.crossview.service.kafka;

import dev.crossview.Program;
import dev.crossview.service.monitor.Logging;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.slf4j.event.Level;

/** The embedded broker in a JVM of its own, which a test can kill or freeze. */
public final class StoppableBroker implements AutoCloseable {
    private static final Path HERE = Path.of("").toAbsolutePath();

    private final Path directory;
    private final int port = Program.freePort();
    private Program process;

    public StoppableBroker(Path directory) {
        this.directory = directory;
        start();
    }

    public static void main(String[] arguments) throws InterruptedException {
        Logging.configure(Logging.Format.TEXT, Level.ERROR);
        EmbeddedBroker.start(Path.of(arguments[0]), Integer.parseInt(arguments[1]));
        System.out.println("Started " + ProcessHandle.current().pid());
        new CountDownLatch(1).await();
    }

    private void start() {
        Program started = Program.start(
                HERE,
                Map.of(),
                Program.java(
                        "-Xmx512m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        StoppableBroker.class.getName(),
                        directory.toString(),
                        Integer.toString(port)));
        process = started.until(() -> started.output().matches("(?s).*Started \\d+\n.*"));
    }

    public KafkaSettings kafka() {
        return KafkaSettings.of("127.0.0.1:" + port);
    }

    /** With SIGKILL. */
    public void killAndRestart() {
        process.close();
        start();
    }

    /** After {@code STOP} its connections stay open and nothing answers, until {@code CONT}. */
    public void signal(String name) {
        String pid = process.output().replaceAll("(?s).*Started (\\d+).*", "$1");
        Program.run(HERE, Map.of(), "sh", "-c", "kill -" + name + " " + pid);
    }

    @Override
    public void close() {
        process.close();
    }
}
