package dev.crossview.service.kafka;

import java.time.Duration;
import java.util.Map;

/** A topic as Crossview would create it. Replication is left to the broker's default. */
public record TopicSpec(String name, int partitions, Map<String, String> config) {
    static final String CLEANUP_POLICY = "cleanup.policy";

    public TopicSpec {
        config = Map.copyOf(config);
    }

    /** Keeps the last record of each key for ever. */
    public static TopicSpec compacted(String name, int partitions) {
        return new TopicSpec(name, partitions, Map.of(CLEANUP_POLICY, "compact"));
    }

    /** Keeps every record for a time. */
    public static TopicSpec retained(String name, int partitions, Duration retention) {
        return new TopicSpec(
                name,
                partitions,
                Map.of(CLEANUP_POLICY, "delete", "retention.ms", Long.toString(retention.toMillis())));
    }
}
