package dev.crossview.service.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crossview.Program;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedBrokerTest {
    @TempDir
    Path directory;

    @Test
    void keepsRecordsAcrossARestartAndRefusesASecondBroker() throws Exception {
        try (EmbeddedBroker first = EmbeddedBroker.start(directory, 0)) {
            KafkaSettings kafka = KafkaSettings.of(first.bootstrapServers());
            TopicAdmin.create(kafka, List.of(TopicSpec.compacted("kept", 1)));
            try (var producer = new KafkaProducer<String, byte[]>(kafka.producer())) {
                producer.send(new ProducerRecord<>("kept", "key", new byte[] {42}))
                        .get();
            }
            assertThatThrownBy(() -> EmbeddedBroker.start(directory, 0)).hasMessageContaining("another broker");
        }
        try (EmbeddedBroker second = EmbeddedBroker.start(directory, 0);
                var consumer = new KafkaConsumer<String, byte[]>(
                        KafkaSettings.of(second.bootstrapServers()).consumer())) {
            consumer.assign(List.of(new TopicPartition("kept", 0)));
            assertThat(consumer.poll(Duration.ofSeconds(60)))
                    .singleElement()
                    .satisfies(kept -> assertThat(kept.value()).containsExactly(42));
        }
    }

    /** The copy is what a kill leaves. Its transaction runs out while the restarted broker still waits to be let in. */
    @Test
    void aTransactionThatIsOpenAtAKillHangsForEver() throws Exception {
        try (EmbeddedBroker killed = EmbeddedBroker.launch(
                directory.resolve("killed"),
                0,
                true,
                Map.of("transaction.abort.timed.out.transaction.cleanup.interval.ms", "600000"))) {
            KafkaSettings kafka = KafkaSettings.of(killed.bootstrapServers());
            TopicAdmin.create(kafka, List.of(TopicSpec.compacted("kept", 1)));
            Map<String, Object> config = kafka.producer();
            config.putAll(Map.of("transactional.id", "open", "transaction.timeout.ms", 1));
            try (var producer = new KafkaProducer<String, byte[]>(config)) {
                producer.initTransactions();
                producer.beginTransaction();
                producer.send(new ProducerRecord<>("kept", "aborted", new byte[0]))
                        .get();
                Program.run(directory, Map.of(), "cp", "-R", "killed", "restarted");
            }
        }
        try (EmbeddedBroker restarted = EmbeddedBroker.launch(
                        directory.resolve("restarted"),
                        0,
                        true,
                        Map.of(
                                "transaction.abort.timed.out.transaction.cleanup.interval.ms",
                                "100",
                                "broker.session.timeout.ms",
                                "4000"));
                var producer = new KafkaProducer<String, byte[]>(
                        KafkaSettings.of(restarted.bootstrapServers()).producer());
                var consumer = new KafkaConsumer<String, byte[]>(
                        KafkaSettings.of(restarted.bootstrapServers()).consumer())) {
            producer.send(new ProducerRecord<>("kept", "later", new byte[0])).get();
            consumer.assign(List.of(new TopicPartition("kept", 0)));

            assertThat(consumer.poll(Duration.ofSeconds(30)))
                    .map(ConsumerRecord::key)
                    .containsExactly("later");
        }
    }

    @Test
    void namesAPortThatIsTaken() throws Exception {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThatThrownBy(() -> EmbeddedBroker.start(directory, taken.getLocalPort()))
                    .isInstanceOf(BrokerException.class)
                    .hasMessageContaining("port " + taken.getLocalPort());
        }
    }
}
