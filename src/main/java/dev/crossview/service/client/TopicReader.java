package dev.crossview.service.client;

import dev.crossview.event.Topic;
import dev.crossview.event.UndecodableException;
import dev.crossview.service.bus.Bus;
import dev.crossview.service.bus.Incoming;
import dev.crossview.service.bus.Topics;
import dev.crossview.service.kafka.BrokerException;
import dev.crossview.service.kafka.Scans;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads topics outside any consumer group. Records that cannot be decoded are logged and passed over. */
public final class TopicReader implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TopicReader.class);

    private final Bus bus;
    private final KafkaConsumer<String, byte[]> consumer;
    private final Duration patience;
    private final Map<TopicPartition, Long> ends;

    /**
     * Starts at the end of the topics.
     *
     * @param dataset whose partitions alone are read; null for all
     */
    public TopicReader(Bus bus, @Nullable String dataset, List<Topic> topics, Duration patience) {
        this.bus = bus;
        this.patience = patience;
        Map<String, Object> config = bus.kafka().consumer();
        config.remove("group.id");
        config.remove("group.instance.id");
        config.putIfAbsent("fetch.max.wait.ms", 200);
        consumer = new KafkaConsumer<>(config);
        try {
            consumer.assign(topics.stream()
                    .flatMap(topic -> partitions(bus.topics().name(topic), dataset))
                    .toList());
            ends = consumer.endOffsets(consumer.assignment(), patience);
            ends.forEach(consumer::seek);
        } catch (RuntimeException e) {
            close();
            throw e instanceof TimeoutException ? silent(bus, e) : e;
        }
    }

    static BrokerException silent(Bus bus, @Nullable Throwable cause) {
        return new BrokerException("Kafka at " + bus.kafka().bootstrapServers() + " does not answer.", cause);
    }

    private Stream<TopicPartition> partitions(String topic, @Nullable String dataset) {
        int count = consumer.partitionsFor(topic, patience).size();
        if (count == 0) {
            throw new BrokerException("Kafka at " + bus.kafka().bootstrapServers() + " lacks the topic " + topic, null);
        }
        IntStream numbers =
                dataset == null ? IntStream.range(0, count) : IntStream.of(Topics.partitionOf(dataset, count));
        return numbers.mapToObj(number -> new TopicPartition(topic, number));
    }

    /** Goes back to the oldest records that Kafka still has. */
    public TopicReader rewind() {
        consumer.seekToBeginning(consumer.assignment());
        return this;
    }

    /** The events that have come, waiting at most so long for the first. */
    public List<SpecificRecord> poll(Duration timeout) {
        List<SpecificRecord> events = new ArrayList<>();
        for (ConsumerRecord<String, byte[]> record : consumer.poll(timeout)) {
            try {
                events.add(
                        bus.decode(bus.topics().named(record.topic()).orElseThrow(), record.value(), record.headers()));
            } catch (UndecodableException e) {
                LOG.warn("Passing over {}: {}", Incoming.of(record).position(), e.getMessage());
            }
        }
        return events;
    }

    /** Hands over everything up to where the topics ended when this reader was opened. */
    public void catchUp(Consumer<SpecificRecord> listener) {
        if (!Scans.reach(ends, this::position, patience, () -> poll(Scans.POLL).forEach(listener))) {
            throw silent(bus, null);
        }
    }

    private long position(TopicPartition partition) {
        try {
            return consumer.position(partition, patience);
        } catch (TimeoutException e) {
            throw silent(bus, e);
        }
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
