package dev.crossview.service.kafka;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/** Reads stretches of topics, outside any consumer group. */
public final class Scans {
    public static final Duration POLL = Duration.ofMillis(50);

    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private Scans() {}

    /** Hands over the records between two offsets of each partition. False if it gave up, as {@link #reach} does. */
    public static boolean between(
            KafkaSettings kafka,
            Map<TopicPartition, Long> from,
            Map<TopicPartition, Long> to,
            Consumer<ConsumerRecord<String, byte[]>> reader) {
        if (from.equals(to)) {
            return true;
        }
        KafkaConsumer<String, byte[]> consumer = new KafkaConsumer<>(kafka.consumer());
        try {
            consumer.assign(from.keySet());
            from.forEach(consumer::seek);
            return reach(
                    to, consumer::position, PATIENCE, () -> consumer.poll(POLL).forEach(reader));
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    /** Polls until every partition is at its end. False if they all stood still for longer than the patience. */
    public static boolean reach(
            Map<TopicPartition, Long> ends, ToLongFunction<TopicPartition> position, Duration patience, Runnable poll) {
        LongSupplier unread = () -> ends.entrySet().stream()
                .mapToLong(end -> Math.max(0, end.getValue() - position.applyAsLong(end.getKey())))
                .sum();
        long lastMoved = System.nanoTime();
        for (long left = unread.getAsLong(); left > 0; ) {
            poll.run();
            long before = left;
            left = unread.getAsLong();
            lastMoved = left < before ? System.nanoTime() : lastMoved;
            if (System.nanoTime() - lastMoved > patience.toNanos()) {
                return false;
            }
        }
        return true;
    }

    /** Reads each partition until it has given {@code limit} records, or ends. */
    public static List<ConsumerRecord<String, byte[]>> oldest(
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
