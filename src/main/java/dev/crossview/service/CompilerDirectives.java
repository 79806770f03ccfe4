package dev.crossview.service;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.management.JMException;
import javax.management.ObjectName;
import org.slf4j.LoggerFactory;

/**
 * Keeps HotSpot's optimising compiler for the statistics and the readers. Beside an embedded broker it would spend its
 * first half minute on Kafka, which gains little, while the vector kernels ran many times slower.
 */
public final class CompilerDirectives {
    private CompilerDirectives() {}

    /** Holds for the life of the JVM, so only a command may call it. */
    public static void favourStatistics() {
        try (TemporaryDirectory directory = TemporaryDirectory.create();
                InputStream directives =
                        requireNonNull(CompilerDirectives.class.getResourceAsStream("compiler-directives.json"))) {
            Path file = directory.path().resolve("directives.json");
            Files.copy(directives, file);
            Object answer = ManagementFactory.getPlatformMBeanServer()
                    .invoke(
                            new ObjectName("com.sun.management:type=DiagnosticCommand"),
                            "compilerDirectivesAdd",
                            new Object[] {new String[] {"\"" + file + "\""}},
                            new String[] {String[].class.getName()});
            LoggerFactory.getLogger(CompilerDirectives.class).debug("{}", answer);
        } catch (IOException | JMException | RuntimeException e) {
            LoggerFactory.getLogger(CompilerDirectives.class).debug("This JVM compiles in its own order", e);
        }
    }
}
