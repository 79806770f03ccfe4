package dev.crossview.service.kafka;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;

/** Where partitions start and end, and how far groups have come. Safe for many threads; no call waits for ever. */
public final class OffsetReader implements AutoCloseable {
    private final Admin admin;

    public OffsetReader(KafkaSettings kafka) {
        admin = TopicAdmin.connect(kafka, TopicAdmin.PATIENCE);
    }

    public List<TopicPartition> partitionsOf(Collection<String> topics) {
        List<TopicPartition> partitions = new ArrayList<>();
        TopicAdmin.await(admin.describeTopics(topics).allTopicNames())
                .forEach((name, topic) ->
                        topic.partitions().forEach(part -> partitions.add(new TopicPartition(name, part.partition()))));
        return partitions;
    }

    /** It changes when the topic is deleted and made again. */
    public String topicId(String topic) {
        return TopicAdmin.await(admin.describeTopics(List.of(topic)).allTopicNames()).values().stream()
                .map(description -> description.topicId().toString())
                .findAny()
                .orElseThrow();
    }

    public Map<TopicPartition, Long> starts(Collection<TopicPartition> partitions) {
        return list(partitions, OffsetSpec.earliest(), IsolationLevel.READ_UNCOMMITTED);
    }

    /** Where each partition ends for a reader of committed records. */
    public Map<TopicPartition, Long> ends(Collection<TopicPartition> partitions) {
        return list(partitions, OffsetSpec.latest(), IsolationLevel.READ_COMMITTED);
    }

    /** Where each partition ends with its open transactions. A reader gets there once they are settled. */
    public Map<TopicPartition, Long> highWatermarks(Collection<TopicPartition> partitions) {
        return list(partitions, OffsetSpec.latest(), IsolationLevel.READ_UNCOMMITTED);
    }

    /** The first record of each partition that the group has yet to commit. */
    public Map<TopicPartition, Long> unfinished(String group, Collection<TopicPartition> partitions) {
        Map<TopicPartition, Long> next = starts(partitions);
        TopicAdmin.await(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata())
                .forEach((partition, done) -> next.computeIfPresent(
                        partition, (key, start) -> Math.max(start, done == null ? 0 : done.offset())));
        return next;
    }

    private Map<TopicPartition, Long> list(
            Collection<TopicPartition> partitions, OffsetSpec which, IsolationLevel isolation) {
        Map<TopicPartition, OffsetSpec> request = new HashMap<>();
        partitions.forEach(partition -> request.put(partition, which));
        Map<TopicPartition, Long> offsets = new HashMap<>();
        TopicAdmin.await(admin.listOffsets(request, new ListOffsetsOptions(isolation))
                        .all())
                .forEach((partition, info) -> offsets.put(partition, info.offset()));
        return offsets;
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
