package dev.crossview.service.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crossview.Program;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Test;

class TopicAdminTest {
    private final KafkaSettings kafka = TestBroker.shared();
    private final String name = TestBroker.uniquePrefix() + "topic";

    @Test
    void createsATopicOnceAndThenReportsWhatIsThere() throws Exception {
        assertThat(TopicAdmin.create(kafka, List.of(TopicSpec.retained(name, 3, Duration.ofHours(1)))))
                .isEqualTo(Map.of(name, 3));
        assertThat(TopicAdmin.create(kafka, List.of(TopicSpec.retained(name, 5, Duration.ofHours(2)))))
                .isEqualTo(Map.of(name, 3));

        try (Admin admin = Admin.create(kafka.admin())) {
            ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, name);
            var config = admin.describeConfigs(List.of(topic)).all().get().get(topic);
            assertThat(config.get("retention.ms").value()).isEqualTo("3600000");
        }
    }

    @Test
    void checkingNamesAbsentTopics() {
        assertThatThrownBy(() -> TopicAdmin.check(kafka, List.of(TopicSpec.compacted(name, 1))))
                .hasMessageContaining("lacks the topics [" + name);
    }

    @Test
    void saysThatTheBrokerIsAbsent() {
        KafkaSettings absent =
                new KafkaSettings("127.0.0.1:" + Program.freePort(), Map.of("request.timeout.ms", "200"));

        assertThatThrownBy(() -> TopicAdmin.check(absent, List.of()))
                .isInstanceOf(BrokerException.class)
                .hasMessageContaining(absent.bootstrapServers() + " does not answer");
    }
}
