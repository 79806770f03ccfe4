package dev.crossview.service.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Logger;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

class LoggingTest {
    @Test
    void jsonLinesCarryTheDatasetAndRevisionInsideAScope() throws IOException {
        List<String> lines = logged(Logging.Format.JSON);

        JsonNode inside = new ObjectMapper().readTree(lines.get(0));
        assertThat(inside.get("dataset").asText()).isEqualTo("human");
        assertThat(inside.get("revision").asLong()).isEqualTo(7);
        assertThat(inside.get("message").asText()).isEqualTo("two\nlines");
        assertThat(new ObjectMapper().readTree(lines.get(1)).has("dataset")).isFalse();
    }

    @Test
    void textHasOneLineAnEventAndNothingFromTheBroker() {
        assertThat(logged(Logging.Format.TEXT))
                .satisfiesExactly(
                        line -> assertThat(line).endsWith("INFO  [human 7] two lines"),
                        line -> assertThat(line).endsWith("WARN  outside"));
    }

    private static List<String> logged(Logging.Format format) {
        PrintStream standardError = System.err;
        ByteArrayOutputStream captured = new ByteArrayOutputStream();
        System.setErr(new PrintStream(captured, true, UTF_8));
        try {
            Logging.configure(format, Level.INFO);
            try (var scope = Logging.about("human", 7)) {
                LoggerFactory.getLogger(LoggingTest.class).info("two\nlines");
            }
            LoggerFactory.getLogger(LoggingTest.class).warn("outside");
            LoggerFactory.getLogger("kafka.server.BrokerServer").error("outside, from the broker");
            LoggerFactory.getLogger("org.apache.kafka.clients.Config").info("outside, a client's settings");
        } finally {
            ((Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME)).detachAndStopAllAppenders();
            System.setErr(standardError);
        }
        // Clients that other tests left behind may be logging too.
        return captured.toString(UTF_8)
                .lines()
                .filter(line -> line.contains("lines") || line.contains("outside"))
                .toList();
    }
}
