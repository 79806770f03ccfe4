package dev.crossview.service.check;

import dev.crossview.event.Topic;
import dev.crossview.service.bus.Role;
import dev.crossview.service.bus.Topics;
import dev.crossview.service.kafka.Scans;
import dev.crossview.service.kafka.TopicAdmin;
import dev.crossview.service.kafka.TopicSpec;
import dev.crossview.view.Phrases;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;

/**
 * Guards the number of shards, which decides where each dataset's state is. It is recorded for each stateful role, in a
 * topic of its own. Where there is no record, as in a deployment of an earlier release, the catalog shows whether
 * datasets are still where their names lead.
 */
final class ShardCount {
    private static final String SUBJECT = "shards";
    private static final List<Role> ROLES = List.of(Role.COORDINATOR, Role.AGGREGATE);

    /** A record's value. Its key is the role. */
    private static final Pattern VALUE = Pattern.compile("\\{\"version\":1,\"shards\":(\\d{1,9})}");

    /** Read from each partition. Growth moves about half of the names or more, so a few show it. */
    private static final int MAX_RECORDS = 200;

    private static final String WAY_OUT = "Datasets would not be found where their names lead. Kafka cannot remove"
            + " partitions: start under a new --topic-prefix, and publish the datasets again.";

    private final Checks checks;
    private final TopicAdmin admin;
    private final Topics topics;
    private final TopicSpec own;
    private final boolean ownExists;
    private final Map<String, Integer> actual = new HashMap<>();
    private final Map<String, Integer> recorded = new HashMap<>();

    ShardCount(Checks checks, TopicAdmin admin, Map<String, TopicDescription> descriptions) {
        this.checks = checks;
        this.admin = admin;
        topics = checks.bus().topics();
        own = topics.shardCount();
        descriptions.forEach(
                (name, topic) -> actual.put(name, topic.partitions().size()));
        ownExists = admin.absent(List.of(own)).isEmpty();
        if (ownExists) {
            for (ConsumerRecord<String, byte[]> record : oldest(own.name(), 1)) {
                Matcher value =
                        VALUE.matcher(record.value() == null ? "" : new String(record.value(), StandardCharsets.UTF_8));
                if (value.matches()) {
                    recorded.putIfAbsent(record.key(), Integer.valueOf(value.group(1)));
                }
            }
        }
    }

    /** An absent topic as it must be created, whatever {@code --shards} says now. */
    TopicSpec fitted(TopicSpec absent) {
        Role role = topics.sharded(Role.AGGREGATE).contains(absent.name()) ? Role.AGGREGATE : Role.COORDINATOR;
        return topics.specs(checks.settings().partitions(), count(role)).stream()
                .filter(topic -> topic.name().equals(absent.name()))
                .findFirst()
                .orElseThrow();
    }

    /** Partitions can only be added, so of the topics' counts the least is the original. */
    private int count(Role role) {
        return Optional.ofNullable(recorded.get(role.label()))
                .or(() -> partitions(role).values().stream().min(Integer::compare))
                .orElse(checks.settings().shards());
    }

    private SortedMap<String, Integer> partitions(Role role) {
        SortedMap<String, Integer> partitions = new TreeMap<>(actual);
        partitions.keySet().retainAll(topics.sharded(role));
        return partitions;
    }

    Optional<Finding> refusal() {
        return changed(Role.COORDINATOR)
                .or(() -> changed(Role.AGGREGATE))
                .or(this::misplaced)
                .map(message -> Finding.failed(SUBJECT, message));
    }

    private Optional<String> changed(Role role) {
        int count = count(role);
        SortedMap<String, Integer> changed = partitions(role);
        changed.values().removeIf(partitions -> partitions == count);
        if (changed.isEmpty()) {
            return Optional.empty();
        }
        String differ = "The deployment has " + Phrases.count(count, "shard")
                + ", but these topics have other numbers of partitions: " + changed + ". ";
        String datasets = topics.name(Topic.DATASETS);
        if (changed.keySet().equals(Set.of(datasets))) {
            return Optional.of(differ + "Stop its producers and the coordinators, delete " + datasets
                    + ", let it be created again with " + Phrases.count(count, "partition")
                    + ", and send again the events that have no receipt.");
        }
        return Optional.of(differ
                + WAY_OUT
                + (recorded.isEmpty() ? "" : " If all the topics are new and empty, delete " + own.name() + " too."));
    }

    private Optional<String> misplaced() {
        String catalog = topics.name(Topic.CATALOG);
        int count = count(Role.COORDINATOR);
        if (!recorded.isEmpty() || actual.getOrDefault(catalog, 0) != count) {
            return Optional.empty();
        }
        return oldest(catalog, count).stream()
                .filter(record -> record.key() != null && record.partition() != Topics.partitionOf(record.key(), count))
                .findFirst()
                .map(record -> "Partitions were added after the dataset " + Phrases.quote(record.key()) + " was made. "
                        + WAY_OUT);
    }

    /** Records the count, if that is still to do. A deployment whose topics or ACLs have no place for it still works. */
    Finding record(boolean dryRun, ToIntFunction<TopicSpec> replicas) {
        int count = count(Role.COORDINATOR);
        String has = "The deployment has " + Phrases.count(count, "shard") + ".";
        if (recorded.size() < ROLES.size() && !write(dryRun, replicas)) {
            return Finding.warning(
                    SUBJECT,
                    has + " To have that recorded, create the compacted topic " + own.name()
                            + " with one partition, and let the login read and write it.");
        }
        return checks.settings()
                .givenShards()
                .filter(given -> given != count)
                .map(given -> Finding.warning(
                        SUBJECT,
                        has + " That cannot change, so --shards " + given + " has no effect: set it to " + count + "."))
                .orElse(Finding.ok(SUBJECT, has));
    }

    private boolean write(boolean dryRun, ToIntFunction<TopicSpec> replicas) {
        if (!ownExists && !checks.settings().createsTopics()) {
            return false;
        }
        try {
            if (!ownExists) {
                admin.createAll(List.of(own), replicas.applyAsInt(own), dryRun);
            }
            if (!dryRun) {
                admin.describe(List.of(own));
                send();
            }
            return true;
        } catch (AuthorizationException denied) {
            return false;
        }
    }

    private void send() {
        try (KafkaProducer<String, byte[]> producer =
                new KafkaProducer<>(checks.bus().kafka().producer())) {
            for (Role role : ROLES) {
                byte[] value = ("{\"version\":1,\"shards\":" + count(role) + "}").getBytes(StandardCharsets.UTF_8);
                producer.send(new ProducerRecord<>(own.name(), 0, role.label(), value))
                        .get();
            }
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    /** Empty for a login that may not read the topic. */
    private List<ConsumerRecord<String, byte[]>> oldest(String topic, int partitions) {
        try {
            return Scans.oldest(checks.bus().kafka(), topic, partitions, MAX_RECORDS, checks.patience());
        } catch (AuthorizationException denied) {
            return List.of();
        }
    }
}
