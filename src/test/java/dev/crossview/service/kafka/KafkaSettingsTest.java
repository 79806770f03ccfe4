package dev.crossview.service.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KafkaSettingsTest {
    @Test
    void flagsBeatVariablesWhichBeatTheFile(@TempDir Path directory) throws IOException {
        Path file = Files.writeString(directory.resolve("client.properties"), "a.a=file\nb.b=file\nc.c=file\n");
        Map<String, String> environment =
                Map.of("CROSSVIEW_KAFKA_B_B", "variable", "CROSSVIEW_KAFKA_C_C", "variable", "HOME", "/");

        KafkaSettings kafka = KafkaSettings.load("host:1", file, Map.of("c.c", "flag"), environment);

        assertThat(kafka.properties()).isEqualTo(Map.of("a.a", "file", "b.b", "variable", "c.c", "flag"));
    }

    @Test
    void aPrefixNarrowsAPropertyToOneClient() {
        KafkaSettings kafka = new KafkaSettings(
                "host:1", Map.of("client.id", "all", "producer.client.id", "own", "streams.num.stream.threads", "2"));

        assertThat(kafka.producer()).containsEntry("client.id", "own");
        assertThat(kafka.consumer()).containsEntry("client.id", "all").doesNotContainKey("num.stream.threads");
        assertThat(kafka.streams()).containsEntry("num.stream.threads", "2").containsEntry("producer.client.id", "own");
    }

    @Test
    void keepsWhatTheGuaranteesRestOn() {
        KafkaSettings kafka = new KafkaSettings("host:1", Map.of("enable.auto.commit", "true", "acks", "0"));

        assertThat(kafka.consumer()).containsEntry("enable.auto.commit", "false");
        assertThat(kafka.producer()).containsEntry("acks", "all");
    }
}
