package dev.crossview.service.monitor;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** Logs go to standard error, and there are none until {@link #configure} is called. */
public final class Logging {
    /** Kafka's clients share a package with its broker, which must stay off the terminal unless it is about to halt. */
    private static final List<String> LIBRARIES = List.of(
            "org.apache.kafka.clients",
            "org.apache.kafka.streams",
            "org.apache.kafka.server.fault",
            "org.apache.kafka.storage.internals.log.LogDirFailureChannel",
            "io.micronaut",
            "software.amazon.awssdk");

    /** How a line is written. */
    public enum Format {
        TEXT,
        JSON
    }

    /** Ends what {@link #about} began. */
    public interface Scope extends AutoCloseable {
        @Override
        void close();
    }

    private Logging() {}

    /** Logs Crossview at the given level, and the libraries' warnings. Stack traces need DEBUG in text. */
    public static void configure(Format format, org.slf4j.event.Level level) {
        LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
        Level own = Level.convertAnSLF4JLevel(level);
        LayoutWrappingEncoder<ILoggingEvent> encoder = new LayoutWrappingEncoder<>();
        encoder.setLayout(new LogLayout(format, !own.isGreaterOrEqual(Level.INFO)));
        encoder.setCharset(StandardCharsets.UTF_8);
        ConsoleAppender<ILoggingEvent> console = new ConsoleAppender<>();
        console.setContext(context);
        console.setTarget("System.err");
        console.setEncoder(encoder);
        console.start();

        Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);
        root.detachAndStopAllAppenders();
        root.addAppender(console);
        root.setLevel(Level.OFF);
        context.getLogger("dev.crossview").setLevel(own);
        // Never below WARN: at INFO every Kafka client prints its configuration.
        LIBRARIES.forEach(name -> context.getLogger(name).setLevel(own == Level.ERROR ? own : Level.WARN));
    }

    /** Marks what this thread logs, until the scope is closed. */
    public static Scope about(String dataset, long revision) {
        Map<String, String> outer = MDC.getCopyOfContextMap();
        MDC.put("dataset", dataset);
        MDC.put("revision", Long.toString(revision));
        return () -> MDC.setContextMap(outer == null ? Map.of() : outer);
    }
}
