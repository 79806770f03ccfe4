package dev.crossview.benchmark;

import dev.crossview.Program;
import dev.crossview.service.TemporaryDirectory;
import dev.crossview.service.bus.Bus;
import dev.crossview.service.bus.Topics;
import dev.crossview.service.kafka.KafkaSettings;
import dev.crossview.store.Store;
import java.io.BufferedReader;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A fresh {@code serve} of some build, started by its launcher as a user would. */
final class Server implements AutoCloseable {
    private final Path launcher;
    private final TemporaryDirectory data = TemporaryDirectory.create();
    private final int kafkaPort = Program.freePort();
    private final int httpPort = Program.freePort();
    private final Process process;
    private final double secondsToReady;

    /** Returns once it is ready. */
    Server(Path launcher) throws IOException {
        this.launcher = launcher;
        long start = System.nanoTime();
        process = new ProcessBuilder(
                        launcher.toString(),
                        "serve",
                        "--data-dir=" + data.path(),
                        "--kafka-port=" + kafkaPort,
                        "--http-port=" + httpPort)
                .redirectError(Redirect.to(Path.of("target", "serve.log").toFile()))
                .start();
        BufferedReader output = process.inputReader();
        if (output.lines().noneMatch(line -> line.startsWith("Ready"))) {
            throw new IllegalStateException(launcher + " did not get ready; see target/serve.log");
        }
        secondsToReady = (System.nanoTime() - start) / 1e9;
    }

    double secondsToReady() {
        return secondsToReady;
    }

    Bus bus() {
        return Bus.of(KafkaSettings.of("127.0.0.1:" + kafkaPort), Topics.DEFAULT_PREFIX);
    }

    URI http() {
        return URI.create("http://127.0.0.1:" + httpPort);
    }

    Store store() {
        return Store.open(data.path().resolve("store").toString());
    }

    long peakMegabytes() {
        return Usage.peakKilobytes(process) / 1024;
    }

    double cpuSeconds() {
        return process.info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
    }

    List<String> connection() {
        return List.of(
                "--bootstrap-servers=127.0.0.1:" + kafkaPort,
                "--store=" + data.path().resolve("store"));
    }

    /** Runs a client command of the same build against it. */
    void client(List<String> arguments) {
        List<String> command = new ArrayList<>(List.of(launcher.toString()));
        command.addAll(arguments);
        command.addAll(connection());
        Program.run(Path.of("."), Map.of(), command.toArray(String[]::new));
    }

    @Override
    public void close() throws IOException {
        process.destroy();
        process.onExit().join();
        data.close();
    }
}
