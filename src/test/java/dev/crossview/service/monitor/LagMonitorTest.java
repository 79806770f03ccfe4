package dev.crossview.service.monitor;

import static org.awaitility.Awaitility.await;

import dev.crossview.service.kafka.KafkaSettings;
import dev.crossview.service.kafka.TestBroker;
import dev.crossview.service.kafka.TopicAdmin;
import dev.crossview.service.kafka.TopicSpec;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class LagMonitorTest {
    @Test
    void countsPartitionsThatNoWorkerHasEverRead() throws Exception {
        KafkaSettings kafka = TestBroker.shared();
        String name = TestBroker.uniquePrefix() + "tasks";
        TopicAdmin.create(kafka, List.of(TopicSpec.retained(name, 2, Duration.ofHours(1))));
        try (var producer = new KafkaProducer<String, byte[]>(kafka.producer());
                Admin admin = Admin.create(kafka.admin())) {
            for (int task = 0; task < 10; task++) {
                producer.send(new ProducerRecord<>(name, task % 2, "key", new byte[1]))
                        .get();
            }
            admin.alterConsumerGroupOffsets(name, Map.of(new TopicPartition(name, 0), new OffsetAndMetadata(3)))
                    .all()
                    .get();
        }
        Metrics metrics = new Metrics();
        SimpleMeterRegistry registry = new SimpleMeterRegistry();
        metrics.reportTo(registry);

        try (var monitor = new LagMonitor(kafka, List.of(new LagMonitor.Subscription(name, name)), metrics)) {
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> registry.get("crossview.consumer.lag").gauge().value() == 7);
        }
    }
}
