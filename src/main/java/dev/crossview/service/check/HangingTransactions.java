package dev.crossview.service.check;

import dev.crossview.service.kafka.TopicAdmin;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeProducersResult;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/** Transactions that Kafka has lost track of. No reader gets past one, and nothing else reports it. */
final class HangingTransactions {
    /** By default Kafka ends any transaction that it knows of sooner than this. */
    private static final Duration MAX_AGE = Duration.ofMinutes(15);

    private HangingTransactions() {}

    static Optional<Finding> among(Collection<TopicDescription> topics, Admin admin) {
        List<TopicPartition> partitions = topics.stream()
                .flatMap(topic -> topic.partitions().stream()
                        .filter(partition -> partition.leader() != null)
                        .map(partition -> new TopicPartition(topic.name(), partition.partition())))
                .toList();
        DescribeProducersResult producers = admin.describeProducers(partitions);
        List<String> stuck = partitions.stream()
                .filter(partition -> isStuck(partition, producers))
                .map(TopicPartition::toString)
                .toList();
        return stuck.isEmpty()
                ? Optional.empty()
                : Optional.of(Finding.warning(
                        "transaction",
                        "A transaction hangs on " + String.join(", ", stuck)
                                + ", and nothing after it can be read. End it with 'kafka-transactions.sh abort'."));
    }

    private static boolean isStuck(TopicPartition partition, DescribeProducersResult producers) {
        long cutoff = Instant.now().minus(MAX_AGE).toEpochMilli();
        try {
            return TopicAdmin.await(producers.partitionResult(partition)).activeProducers().stream()
                    .anyMatch(producer ->
                            producer.currentTransactionStartOffset().isPresent() && producer.lastTimestamp() < cutoff);
        } catch (KafkaException e) {
            // A role may not read every topic, and the other checks report an outage.
            return false;
        }
    }
}
