package dev.crossview.service.monitor;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.LayoutBase;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;

/** One line an event, with the dataset and revision where the thread has them. */
final class LogLayout extends LayoutBase<ILoggingEvent> {
    private final Logging.Format format;
    private final boolean stackTraces;

    LogLayout(Logging.Format format, boolean stackTraces) {
        this.format = format;
        this.stackTraces = stackTraces;
    }

    @Override
    public String doLayout(ILoggingEvent event) {
        return (format == Logging.Format.JSON ? json(event) : text(event)) + System.lineSeparator();
    }

    private static String json(ILoggingEvent event) {
        ObjectNode line = JsonNodeFactory.instance
                .objectNode()
                .put("time", Instant.ofEpochMilli(event.getTimeStamp()).toString())
                .put("level", event.getLevel().toString())
                .put("logger", event.getLoggerName())
                .put("thread", event.getThreadName())
                .put("message", event.getFormattedMessage());
        String revision = event.getMDCPropertyMap().get("revision");
        if (revision != null) {
            line.put("dataset", event.getMDCPropertyMap().get("dataset")).put("revision", Long.parseLong(revision));
        }
        if (event.getThrowableProxy() != null) {
            line.put("exception", ThrowableProxyUtil.asString(event.getThrowableProxy()));
        }
        return line.toString();
    }

    private String text(ILoggingEvent event) {
        String dataset = event.getMDCPropertyMap().get("dataset");
        String about = dataset == null
                ? ""
                : "[" + dataset + " " + event.getMDCPropertyMap().get("revision") + "] ";
        IThrowableProxy thrown = event.getThrowableProxy();
        String cause = thrown == null ? "" : " (" + thrown.getClassName() + ": " + thrown.getMessage() + ")";
        // Messages quote users' text, which must not pass for further lines of the log.
        String message = (about + event.getFormattedMessage() + cause).replaceAll("\\p{Cntrl}+", " ");
        return "%s %-5s %s%s"
                .formatted(
                        Instant.ofEpochMilli(event.getTimeStamp()),
                        event.getLevel(),
                        message,
                        thrown != null && stackTraces ? "\n" + ThrowableProxyUtil.asString(thrown) : "");
    }
}
