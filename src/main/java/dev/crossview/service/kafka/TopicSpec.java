package dev.crossview.service.kafka;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** A topic as Crossview would create it, with every setting that it cannot leave to the broker's defaults. */
public record TopicSpec(String name, int partitions, Map<String, String> config) {
    public static final String CLEANUP_POLICY = "cleanup.policy";
    public static final String MAX_MESSAGE_BYTES = "max.message.bytes";
    public static final String SEGMENT_BYTES = "segment.bytes";
    public static final String TIMESTAMP_TYPE = "message.timestamp.type";
    public static final String MIN_IN_SYNC = "min.insync.replicas";

    /** Kafka's own default, which a broker may have lowered. */
    private static final String MESSAGE_LIMIT = "1048588";

    /** Kafka never compacts the segment that it is writing. Streams gives this size to its repartition topics. */
    private static final String COMPACTED_SEGMENT = Integer.toString(50 << 20);

    public TopicSpec {
        config = Map.copyOf(config);
    }

    /** Keeps the last record of each key for ever. */
    public static TopicSpec compacted(String name, int partitions) {
        return of(name, partitions, "compact").with(SEGMENT_BYTES, COMPACTED_SEGMENT);
    }

    /** Keeps every record for a time. */
    public static TopicSpec retained(String name, int partitions, Duration retention) {
        return of(name, partitions, "delete").with("retention.ms", Long.toString(retention.toMillis()));
    }

    private static TopicSpec of(String name, int partitions, String policy) {
        return new TopicSpec(name, partitions, Map.of(CLEANUP_POLICY, policy, MAX_MESSAGE_BYTES, MESSAGE_LIMIT));
    }

    /** Counts retention from a record's arrival, whatever time its producer gave it. */
    public TopicSpec stampedOnArrival() {
        return with(TIMESTAMP_TYPE, "LogAppendTime");
    }

    /** Takes a write once half of so many replicas have it: two of three, so that one broker can be lost. */
    public TopicSpec replicated(int replicas) {
        return with(MIN_IN_SYNC, Integer.toString((replicas + 1) / 2));
    }

    private TopicSpec with(String setting, String value) {
        Map<String, String> changed = new HashMap<>(config);
        changed.put(setting, value);
        return new TopicSpec(name, partitions, changed);
    }
}
