package dev.crossview.service.bus;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.crossview.event.Topic;
import dev.crossview.service.kafka.TopicSpec;
import dev.crossview.view.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;

/** The names of one deployment's topics and consumer groups, and how its topics are made. */
public record Topics(String prefix) {
    public static final String DEFAULT_PREFIX = "crossview.";

    /** The name of a stateful role's store, from which Kafka Streams derives that of its changelog. */
    public static final String STATE = "state";

    public Topics {
        if (!prefix.matches("[A-Za-z0-9._-]{0,100}")) {
            throw Settings.invalid("topic-prefix", prefix, "up to 100 letters, digits, dots, dashes and underscores");
        }
    }

    public String name(Topic topic) {
        return prefix + topic.suffix();
    }

    public Optional<Topic> named(String name) {
        return Arrays.stream(Topic.values())
                .filter(topic -> name(topic).equals(name))
                .findFirst();
    }

    public String group(Role role) {
        return prefix + role.label();
    }

    public String changelog(Role role) {
        return group(role) + "-" + STATE + "-changelog";
    }

    /**
     * Every topic that the roles use, with the changelogs.
     *
     * @param partitions of the workers' two topics
     * @param shards the partitions of the topics that are divided by dataset
     */
    public List<TopicSpec> specs(int partitions, int shards) {
        List<TopicSpec> specs = new ArrayList<>();
        for (Topic topic : Topic.values()) {
            specs.add(spec(topic, partitions, shards));
        }
        specs.add(TopicSpec.compacted(changelog(Role.COORDINATOR), shards));
        specs.add(TopicSpec.compacted(changelog(Role.AGGREGATE), shards));
        return specs;
    }

    public TopicSpec spec(Topic topic, int partitions, int shards) {
        String name = name(topic);
        return switch (topic) {
            case DATASETS ->
                TopicSpec.retained(name, shards, Duration.ofDays(7)).stampedOnArrival();
            case RESULTS, CATALOG -> TopicSpec.compacted(name, shards);
            case FIT_REQUESTS, PERMUTATION_TASKS -> TopicSpec.retained(name, partitions, Duration.ofDays(7));
            case PROGRESS -> TopicSpec.retained(name, shards, Duration.ofDays(1));
            case DEAD_LETTERS, REJECTIONS -> TopicSpec.retained(name, 1, Duration.ofDays(30));
            default -> TopicSpec.retained(name, shards, Duration.ofDays(7));
        };
    }

    /** Where the number of shards is recorded. */
    public TopicSpec shardCount() {
        return TopicSpec.compacted(prefix + "shards", 1);
    }

    /** A stateful role's inputs and changelog, which must have equally many partitions. */
    public List<String> sharded(Role role) {
        return Stream.concat(role.inputs().stream().map(this::name), Stream.of(changelog(role)))
                .toList();
    }

    /** Where a dataset's records go. This is Java's default partitioner for a key that is the dataset's name. */
    public static int partitionOf(String dataset, int partitions) {
        return Utils.toPositive(Utils.murmur2(dataset.getBytes(UTF_8))) % partitions;
    }
}
