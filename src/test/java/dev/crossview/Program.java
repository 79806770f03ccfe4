package dev.crossview;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/** A process that a test has started, and that ends with it. */
public final class Program implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(4);

    private final Process process;
    private final Path out;
    private final Path err;

    private Program(ProcessBuilder builder) throws IOException {
        out = Files.createTempFile("crossview-test-", ".out");
        err = Files.createTempFile("crossview-test-", ".err");
        process =
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        process.getOutputStream().close();
    }

    public static Program start(Path directory, Map<String, String> environment, List<String> command) {
        ProcessBuilder builder = new ProcessBuilder(command).directory(directory.toFile());
        builder.environment().putAll(environment);
        try {
            return new Program(builder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Runs a command that must succeed, and gives its standard output. */
    public static String run(Path directory, Map<String, String> environment, String... command) {
        try (Program program = start(directory, environment, List.of(command))) {
            assertThat(program.exitStatus())
                    .as(() -> program.output() + program.errors())
                    .isZero();
            return program.output();
        }
    }

    /** The command for a JVM that starts quickly rather than computes quickly. */
    public static List<String> java(String... arguments) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(List.of(java, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
        command.addAll(List.of(arguments));
        return command;
    }

    /** Skips the calling test where something is not installed, except in CI, where that is a failure. */
    public static void assumeInstalled(boolean installed, String what) {
        assertThat(installed || !"true".equals(System.getenv("CI")))
                .as("CI needs " + what)
                .isTrue();
        assumeTrue(installed, what + " is not installed");
    }

    public static boolean isOnPath(String name) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, name)));
    }

    public static int freePort() {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits until a check passes, and fails at once if the process ends first. */
    public Program until(Callable<Boolean> check) {
        try {
            await().atMost(PATIENCE)
                    .ignoreExceptions()
                    .failFast(() -> assertThat(process.isAlive())
                            .as(() -> output() + errors())
                            .isTrue())
                    .until(check);
            return this;
        } catch (RuntimeException | AssertionError e) {
            close();
            throw e;
        }
    }

    public int exitStatus() {
        await().atMost(PATIENCE).until(() -> !process.isAlive());
        return process.exitValue();
    }

    public String output() {
        return read(out);
    }

    public String errors() {
        return read(err);
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().join();
        out.toFile().delete();
        err.toFile().delete();
    }
}
