package dev.crossview.service.kafka;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletionException;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.AlterConfigsOptions;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Describes, creates and alters topics. The static methods fail with a {@link BrokerException}, the others as Kafka does. */
public final class TopicAdmin implements AutoCloseable {
    public static final Duration PATIENCE = Duration.ofSeconds(15);

    /** With fewer, the loss of one broker either stops writes or can lose them. */
    public static final int DURABLE_REPLICAS = 3;

    private final Admin admin;

    public TopicAdmin(KafkaSettings kafka, Duration patience) {
        admin = connect(kafka, patience);
    }

    /** Creates the topics that are absent, and gives how many partitions each really has. */
    public static Map<String, Integer> create(KafkaSettings kafka, List<TopicSpec> topics) {
        return partitions(kafka, topics, true);
    }

    /** Gives how many partitions each topic has, and fails if one is absent. */
    public static Map<String, Integer> check(KafkaSettings kafka, List<TopicSpec> topics) {
        return partitions(kafka, topics, false);
    }

    private static Map<String, Integer> partitions(KafkaSettings kafka, List<TopicSpec> topics, boolean create) {
        try (TopicAdmin admin = new TopicAdmin(kafka, PATIENCE)) {
            List<TopicSpec> absent = admin.absent(topics);
            if (!absent.isEmpty()) {
                if (!create) {
                    throw new BrokerException("Kafka at " + kafka.bootstrapServers() + " " + lacks(absent), null);
                }
                admin.createAll(absent, admin.defaultReplicas(absent.get(0)), false);
            }
            Map<String, Integer> partitions = new HashMap<>();
            admin.describe(topics)
                    .forEach((name, topic) ->
                            partitions.put(name, topic.partitions().size()));
            return partitions;
        } catch (KafkaException e) {
            throw KafkaFailures.explain(kafka, e);
        }
    }

    /** What to say of absent topics, after Kafka's name. */
    public static String lacks(List<TopicSpec> absent) {
        return "lacks the topics " + absent.stream().map(TopicSpec::name).toList()
                + ", or hides them from this login. Start the services, or create the topics, or check the topic"
                + " prefix and the ACLs.";
    }

    static Admin connect(KafkaSettings kafka, Duration patience) {
        Map<String, Object> config = kafka.admin();
        config.putIfAbsent("request.timeout.ms", (int) Math.min(patience.toMillis(), PATIENCE.toMillis()));
        config.putIfAbsent("default.api.timeout.ms", config.get("request.timeout.ms"));
        return Admin.create(config);
    }

    /** For questions that are not about topics. */
    public Admin client() {
        return admin;
    }

    public int brokers() {
        return await(admin.describeCluster().nodes()).size();
    }

    public List<TopicSpec> absent(List<TopicSpec> topics) {
        Set<String> existing = await(admin.listTopics().names());
        return topics.stream().filter(topic -> !existing.contains(topic.name())).toList();
    }

    /** One on each broker, up to three, or the broker's default if that is more. The topic must be absent. */
    public int defaultReplicas(TopicSpec topic) {
        int replicas = Math.min(DURABLE_REPLICAS, brokers());
        NewTopic trial = new NewTopic(topic.name(), 1, (short) -1);
        try {
            return Math.max(
                    replicas,
                    await(admin.createTopics(List.of(trial), new CreateTopicsOptions().validateOnly(true))
                            .replicationFactor(topic.name())));
        } catch (TopicExistsException | PolicyViolationException | TopicAuthorizationException notTold) {
            return replicas;
        }
    }

    public void createAll(List<TopicSpec> topics, int replicas, boolean dryRun) {
        List<NewTopic> requests = topics.stream()
                .map(topic -> new NewTopic(topic.name(), topic.partitions(), (short) replicas)
                        .configs(topic.replicated(replicas).config()))
                .toList();
        for (KafkaFuture<Void> created : admin.createTopics(requests, new CreateTopicsOptions().validateOnly(dryRun))
                .values()
                .values()) {
            try {
                await(created);
            } catch (TopicExistsException ignored) {
                // Another replica was quicker; its topic is checked like any other.
            }
        }
    }

    /** With what this login may do to each. A broker hears of a new topic a moment after the controller has made it. */
    public SortedMap<String, TopicDescription> describe(List<TopicSpec> topics) {
        List<String> names = topics.stream().map(TopicSpec::name).toList();
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (true) {
            try {
                return new TreeMap<>(
                        await(admin.describeTopics(names, new DescribeTopicsOptions().includeAuthorizedOperations(true))
                                .allTopicNames()));
            } catch (UnknownTopicOrPartitionException e) {
                if (System.nanoTime() - deadline > 0) {
                    throw e;
                }
                LockSupport.parkNanos(Duration.ofMillis(25).toNanos());
            }
        }
    }

    /** Fails unless the leader of every partition answers. */
    public void reachLeaders(Collection<TopicDescription> topics) {
        Map<TopicPartition, OffsetSpec> ends = new HashMap<>();
        topics.forEach(topic -> topic.partitions()
                .forEach(part -> ends.put(new TopicPartition(topic.name(), part.partition()), OffsetSpec.latest())));
        await(admin.listOffsets(ends).all());
    }

    /** Leaves out the topics whose settings this login may not see, and those that a broker has yet to hear of. */
    public SortedMap<String, Config> settings(List<TopicSpec> topics) {
        SortedMap<String, Config> settings = new TreeMap<>();
        admin.describeConfigs(
                        topics.stream().map(topic -> resource(topic.name())).toList())
                .values()
                .forEach((topic, config) -> {
                    try {
                        settings.put(topic.name(), await(config));
                    } catch (TopicAuthorizationException | UnknownTopicOrPartitionException ignored) {
                        // A login may use a topic without the right to inspect it.
                    }
                });
        return settings;
    }

    /** Sets one setting of each topic. */
    public void alter(Collection<String> topics, String setting, String value, boolean dryRun) {
        Map<ConfigResource, Collection<AlterConfigOp>> changes = new HashMap<>();
        AlterConfigOp change = new AlterConfigOp(new ConfigEntry(setting, value), AlterConfigOp.OpType.SET);
        topics.forEach(topic -> changes.put(resource(topic), List.of(change)));
        await(admin.incrementalAlterConfigs(changes, new AlterConfigsOptions().validateOnly(dryRun))
                .all());
    }

    private static ConfigResource resource(String topic) {
        return new ConfigResource(ConfigResource.Type.TOPIC, topic);
    }

    public static <T> T await(KafkaFuture<T> future) {
        try {
            return future.toCompletionStage().toCompletableFuture().join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e.getCause());
        }
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
