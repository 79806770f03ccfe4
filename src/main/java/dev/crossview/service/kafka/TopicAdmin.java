package dev.crossview.service.kafka;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Creates or checks topics, and gives how many partitions each really has. Fails with a {@link BrokerException}. */
public final class TopicAdmin {
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    private TopicAdmin() {}

    /** Creates the topics that are absent, and checks the others. */
    public static Map<String, Integer> create(KafkaSettings kafka, List<TopicSpec> topics) {
        return ensure(kafka, topics, true);
    }

    /** For topics that the operator owns. Their partitions and retention are the operator's choice. */
    public static Map<String, Integer> check(KafkaSettings kafka, List<TopicSpec> topics) {
        return ensure(kafka, topics, false);
    }

    private static Map<String, Integer> ensure(KafkaSettings kafka, List<TopicSpec> topics, boolean create) {
        try (Admin admin = connect(kafka)) {
            Set<String> existing = await(admin.listTopics().names());
            List<TopicSpec> absent = topics.stream()
                    .filter(topic -> !existing.contains(topic.name()))
                    .toList();
            if (!create && !absent.isEmpty()) {
                throw new BrokerException(
                        "Kafka at " + kafka.bootstrapServers() + " lacks the topics "
                                + absent.stream().map(TopicSpec::name).toList()
                                + ". Start the services, or create the topics, or check the topic prefix.",
                        null);
            }
            createAll(admin, absent);
            return describeOnceKnown(admin, topics);
        } catch (KafkaException e) {
            throw explain(kafka, e);
        }
    }

    static Admin connect(KafkaSettings kafka) {
        Map<String, Object> config = kafka.admin();
        config.putIfAbsent("request.timeout.ms", (int) PATIENCE.toMillis());
        config.putIfAbsent("default.api.timeout.ms", config.get("request.timeout.ms"));
        return Admin.create(config);
    }

    private static void createAll(Admin admin, List<TopicSpec> topics) {
        List<NewTopic> requests = topics.stream()
                .map(topic -> new NewTopic(topic.name(), topic.partitions(), (short) -1).configs(topic.config()))
                .toList();
        for (KafkaFuture<Void> created : admin.createTopics(requests).values().values()) {
            try {
                await(created);
            } catch (TopicExistsException ignored) {
                // Another replica was quicker; its topic is checked like any other.
            }
        }
    }

    /** A broker hears of a new topic a moment after the controller has made it. */
    private static Map<String, Integer> describeOnceKnown(Admin admin, List<TopicSpec> topics) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (true) {
            try {
                return describe(admin, topics);
            } catch (UnknownTopicOrPartitionException e) {
                if (System.nanoTime() - deadline > 0) {
                    throw e;
                }
                LockSupport.parkNanos(Duration.ofMillis(25).toNanos());
            }
        }
    }

    private static Map<String, Integer> describe(Admin admin, List<TopicSpec> topics) {
        var descriptions = admin.describeTopics(
                        topics.stream().map(TopicSpec::name).toList())
                .allTopicNames();
        var configs = admin.describeConfigs(
                        topics.stream().map(TopicAdmin::resource).toList())
                .values();
        Map<String, Integer> partitions = new LinkedHashMap<>();
        await(descriptions)
                .forEach(
                        (name, topic) -> partitions.put(name, topic.partitions().size()));
        List<String> faults = new ArrayList<>();
        for (TopicSpec topic : topics) {
            String wanted = topic.config().get(TopicSpec.CLEANUP_POLICY);
            KafkaFuture<Config> config = configs.get(resource(topic));
            if (wanted != null && config != null && !hasPolicy(config, wanted)) {
                faults.add("The topic " + topic.name() + " needs cleanup.policy=" + wanted + ".");
            }
        }
        if (!faults.isEmpty()) {
            throw new BrokerException(String.join(" ", faults), null);
        }
        return partitions;
    }

    private static boolean hasPolicy(KafkaFuture<Config> config, String wanted) {
        try {
            String actual = await(config).get(TopicSpec.CLEANUP_POLICY).value();
            return Set.of(actual.split("\\s*,\\s*")).equals(Set.of(wanted.split("\\s*,\\s*")));
        } catch (TopicAuthorizationException mayUseButNotInspect) {
            return true;
        }
    }

    private static ConfigResource resource(TopicSpec topic) {
        return new ConfigResource(ConfigResource.Type.TOPIC, topic.name());
    }

    static <T> T await(KafkaFuture<T> future) {
        try {
            return future.toCompletionStage().toCompletableFuture().join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e.getCause());
        }
    }

    private static BrokerException explain(KafkaSettings kafka, KafkaException failure) {
        String at = "Kafka at " + kafka.bootstrapServers();
        if (failure instanceof TimeoutException) {
            return new BrokerException(at + " does not answer. Check the address and the security protocol.", failure);
        }
        if (failure instanceof AuthenticationException) {
            return new BrokerException(at + " refused the login: " + failure.getMessage(), failure);
        }
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        if (root instanceof IllegalArgumentException && kafka.admin().containsKey("sasl.jaas.config")) {
            // Kafka's JAAS parser quotes the word at which it stopped, which can be the password.
            return new BrokerException(at + " cannot be used: check the syntax of sasl.jaas.config.", null);
        }
        return new BrokerException(at + " cannot be used: " + root.getMessage(), failure);
    }
}
