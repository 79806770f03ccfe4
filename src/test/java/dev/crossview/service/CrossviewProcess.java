package dev.crossview.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.crossview.Program;
import dev.crossview.cli.Main;
import dev.crossview.service.bus.Role;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** A {@code crossview} command in a JVM of its own, which a test can kill or tell to end. */
public final class CrossviewProcess implements AutoCloseable {
    private final Process process;
    private final StringBuffer output = new StringBuffer();
    private final Thread reader;

    public CrossviewProcess(List<String> javaOptions, List<String> arguments) {
        List<String> command =
                Program.java("-Xmx512m", "-XX:-UsePerfData", "-cp", System.getProperty("java.class.path"));
        command.addAll(javaOptions);
        command.add(Main.class.getName());
        command.addAll(arguments);
        try {
            process = new ProcessBuilder(command).redirectErrorStream(true).start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        BufferedReader lines = process.inputReader(UTF_8);
        reader = new Thread(() -> lines.lines().forEach(line -> output.append(line + "\n")));
        reader.setDaemon(true);
        reader.start();
    }

    /** One role of a deployment, set so that Kafka notices its death within seconds. */
    public static CrossviewProcess serve(Deployment deployment, Role role, String... flags) {
        List<String> arguments = new ArrayList<>(List.of(
                "serve",
                "--roles=" + role.label(),
                "-Xsession.timeout.ms=3000",
                "-Xstreams.transaction.timeout.ms=3000"));
        arguments.addAll(deployment.flags());
        arguments.addAll(List.of(flags));
        return deployment.own(new CrossviewProcess(List.of(), arguments));
    }

    /** Waits until it has printed something, on either stream. */
    public CrossviewProcess until(String text) {
        await().atMost(Deployment.PATIENCE)
                .pollInterval(Duration.ofMillis(10))
                .failFast(() -> assertThat(reader.isAlive() || output().contains(text))
                        .as(this::output)
                        .isTrue())
                .untilAsserted(() -> assertThat(output()).contains(text));
        return this;
    }

    public String output() {
        return output.toString();
    }

    public long pid() {
        return process.pid();
    }

    public int exitStatus() {
        await().atMost(Deployment.PATIENCE).pollInterval(Duration.ofMillis(10)).until(() -> !reader.isAlive());
        return process.onExit().join().exitValue();
    }

    /** Sends SIGTERM, and gives how long the process took to end. */
    public Duration terminate() {
        long start = System.nanoTime();
        process.toHandle().destroy();
        exitStatus();
        return Duration.ofNanos(System.nanoTime() - start);
    }

    /** Sends SIGKILL. */
    public void kill() {
        process.toHandle().destroyForcibly();
        process.onExit().join();
    }

    @Override
    public void close() {
        kill();
    }
}
