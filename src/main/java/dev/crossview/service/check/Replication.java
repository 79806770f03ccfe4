package dev.crossview.service.check;

import dev.crossview.service.kafka.TopicAdmin;
import dev.crossview.service.kafka.TopicSpec;
import dev.crossview.view.Phrases;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartitionInfo;

/** Whether the topics take writes now, and would outlive the loss of a broker. */
final class Replication {
    static final String SUBJECT = "replication";

    private Replication() {}

    /** {@code configs} may lack topics that the login cannot inspect. */
    static Finding of(Collection<TopicDescription> topics, Map<String, Config> configs) {
        List<String> stopped = named(
                topics,
                (topic, partition) -> partition.leader() == null
                        || partition.leader().isEmpty()
                        || partition.isr().size()
                                < Math.min(
                                        partition.replicas().size(),
                                        minInSync(configs, topic).orElse(1)));
        if (!stopped.isEmpty()) {
            return Finding.outage(
                    SUBJECT,
                    "Too few replicas are up to write to " + Phrases.some(stopped, 3) + ". Bring the brokers back.");
        }
        List<String> few =
                named(topics, (topic, partition) -> partition.replicas().size() < TopicAdmin.DURABLE_REPLICAS);
        if (!few.isEmpty()) {
            return Finding.warning(
                    SUBJECT,
                    "There are fewer than 3 replicas of " + Phrases.some(few, 3)
                            + ", so the loss of a broker can lose events. Run three brokers, add replicas with"
                            + " kafka-reassign-partitions.sh, and set min.insync.replicas=2.");
        }
        List<String> lax = named(
                topics,
                (topic, partition) -> minInSync(configs, topic).orElse(2) < 2
                        || setting(configs, topic, "unclean.leader.election.enable")
                                .filter("true"::equals)
                                .isPresent());
        if (!lax.isEmpty()) {
            return Finding.warning(
                    SUBJECT,
                    "Kafka can lose what it acknowledged on " + Phrases.some(lax, 3)
                            + ". Set min.insync.replicas=2 and unclean.leader.election.enable=false on them.");
        }
        List<String> behind = named(
                topics,
                (topic, partition) ->
                        partition.isr().size() < partition.replicas().size());
        return behind.isEmpty()
                ? Finding.ok(SUBJECT, "Every partition has at least 3 replicas, all in step.")
                : Finding.warning(
                        SUBJECT,
                        "A replica of " + Phrases.some(behind, 3) + " is down or behind. Bring its broker back.");
    }

    private static List<String> named(
            Collection<TopicDescription> topics, BiPredicate<String, TopicPartitionInfo> fault) {
        return topics.stream()
                .filter(topic -> topic.partitions().stream().anyMatch(partition -> fault.test(topic.name(), partition)))
                .map(TopicDescription::name)
                .toList();
    }

    private static Optional<Integer> minInSync(Map<String, Config> configs, String topic) {
        return setting(configs, topic, TopicSpec.MIN_IN_SYNC).map(Integer::valueOf);
    }

    private static Optional<String> setting(Map<String, Config> configs, String topic, String name) {
        return Optional.ofNullable(configs.get(topic))
                .map(config -> config.get(name))
                .map(ConfigEntry::value);
    }
}
