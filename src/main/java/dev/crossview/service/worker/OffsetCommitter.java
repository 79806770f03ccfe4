package dev.crossview.service.worker;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TimeoutException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a worker's backlog in step with its group: what it is assigned, and what it has committed. */
final class OffsetCommitter implements ConsumerRebalanceListener {
    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
    private static final Duration PATIENCE = Duration.ofSeconds(1);

    private final KafkaConsumer<String, byte[]> consumer;
    private final Backlog backlog;
    private final Map<TopicPartition, OffsetAndMetadata> committed = new HashMap<>();
    private volatile boolean joined;

    OffsetCommitter(KafkaConsumer<String, byte[]> consumer, Backlog backlog) {
        this.consumer = consumer;
        this.backlog = backlog;
    }

    boolean joined() {
        return joined;
    }

    /** Whether Kafka now knows the backlog as it is. */
    boolean commit() {
        return commit(backlog.partitions(), false);
    }

    /** Commits as if the running tasks had not been started: it is not their fault that they are handed on. */
    void handOver(Collection<TopicPartition> partitions) {
        commit(partitions, true);
        onPartitionsLost(partitions);
    }

    private boolean commit(Collection<TopicPartition> partitions, boolean forgiveRunning) {
        try {
            Map<TopicPartition, OffsetAndMetadata> changed = new HashMap<>();
            for (TopicPartition partition : partitions) {
                OffsetAndMetadata now =
                        backlog.checkpoint(partition, consumer.position(partition, PATIENCE), forgiveRunning);
                if (!now.equals(committed.get(partition))) {
                    changed.put(partition, now);
                }
            }
            if (!changed.isEmpty()) {
                consumer.commitSync(changed, PATIENCE);
                committed.putAll(changed);
            }
            return true;
        } catch (RetriableException | RebalanceInProgressException | CommitFailedException e) {
            LOG.debug("The commit is put off", e);
            return false;
        }
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
        Map<TopicPartition, OffsetAndMetadata> former = formerCommits(partitions);
        for (TopicPartition partition : partitions) {
            OffsetAndMetadata commit = former.get(partition);
            backlog.adopt(partition, commit == null ? "" : commit.metadata());
        }
        joined = true;
    }

    private Map<TopicPartition, OffsetAndMetadata> formerCommits(Collection<TopicPartition> partitions) {
        try {
            return partitions.isEmpty() ? Map.of() : consumer.committed(Set.copyOf(partitions));
        } catch (TimeoutException e) {
            LOG.warn("Earlier tries on {} cannot be read, and are counted afresh", partitions);
            return Map.of();
        }
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
        handOver(partitions.stream().filter(backlog.partitions()::contains).toList());
    }

    @Override
    public void onPartitionsLost(Collection<TopicPartition> partitions) {
        partitions.forEach(backlog::drop);
        partitions.forEach(committed::remove);
    }
}
