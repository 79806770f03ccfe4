package dev.crossview.service.kafka;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/** Reads the start of a topic, outside any consumer group. */
public final class OldestRecords {
    private OldestRecords() {}

    /** Reads each partition until it has given {@code limit} records, or ends. */
    public static List<ConsumerRecord<String, byte[]>> read(
            KafkaSettings kafka, String topic, int partitions, int limit, Duration patience) {
        Map<String, Object> config = kafka.consumer();
        config.remove("group.id");
        config.remove("group.instance.id");
        config.put("fetch.max.wait.ms", 20);
        KafkaConsumer<String, byte[]> consumer = new KafkaConsumer<>(config);
        try {
            consumer.assign(IntStream.range(0, partitions)
                    .mapToObj(number -> new TopicPartition(topic, number))
                    .toList());
            Map<TopicPartition, Long> ends = new HashMap<>(consumer.endOffsets(consumer.assignment(), patience));
            Map<Integer, Integer> counts = new HashMap<>();
            List<ConsumerRecord<String, byte[]>> records = new ArrayList<>();
            long deadline = System.nanoTime() + patience.toNanos();
            while (true) {
                ends.entrySet()
                        .removeIf(end -> counts.getOrDefault(end.getKey().partition(), 0) >= limit
                                || consumer.position(end.getKey(), patience) >= end.getValue());
                if (ends.isEmpty()) {
                    return records;
                }
                if (System.nanoTime() - deadline > 0) {
                    throw new TimeoutException("The topic " + topic + " could not be read.");
                }
                consumer.pause(consumer.assignment());
                consumer.resume(ends.keySet());
                for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofMillis(20))) {
                    counts.merge(record.partition(), 1, Integer::sum);
                    records.add(record);
                }
            }
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }
}
