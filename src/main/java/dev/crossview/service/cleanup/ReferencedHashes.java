package dev.crossview.service.cleanup;

import dev.crossview.event.Topic;
import dev.crossview.service.bus.Bus;
import dev.crossview.service.bus.Role;
import dev.crossview.service.kafka.BrokerException;
import dev.crossview.service.kafka.OffsetReader;
import dev.crossview.service.kafka.Scans;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * The names in the store that a deployment still needs. Records are searched for anything that looks like a hash and
 * are never decoded, so an unknown schema or framing can only make us keep too much.
 */
public record ReferencedHashes(Bus bus, OffsetReader offsets) {
    private static final int HASH_LENGTH = 64;
    private static final Pattern HEXADECIMAL = Pattern.compile("[0-9a-f]{" + HASH_LENGTH + ",}");

    /** Those of the datasets, of their results, of the work in progress and of the dead letters. */
    public static Set<String> of(Bus bus) {
        try (OffsetReader offsets = new OffsetReader(bus.kafka())) {
            return new ReferencedHashes(bus, offsets).collect();
        }
    }

    /** A name leaves a queue or a state only for a place that is read later here, so none slips by. */
    private Set<String> collect() {
        Set<String> found = new HashSet<>();
        Map<TopicPartition, Long> queued = new HashMap<>();
        for (Role role : Role.values()) {
            List<String> inputs = role.inputs().stream().map(bus.topics()::name).toList();
            queued.putAll(offsets.unfinished(bus.topics().group(role), offsets.partitionsOf(inputs)));
        }
        latest(bus.topics().changelog(Role.COORDINATOR)).values().forEach(found::addAll);
        latest(bus.topics().changelog(Role.AGGREGATE)).values().forEach(found::addAll);
        read(queued, queuedRecord -> found.addAll(hashesIn(queuedRecord.value())));
        latest(bus.topics().name(Topic.DEAD_LETTERS)).values().forEach(found::addAll);

        Map<String, Set<String>> results = latest(bus.topics().name(Topic.RESULTS));
        Map<String, Set<String>> catalog = latest(bus.topics().name(Topic.CATALOG));
        catalog.values().forEach(found::addAll);
        results.forEach((key, hashes) -> {
            if (catalog.containsKey(key.split("/", 2)[0])) {
                found.addAll(hashes);
            }
        });
        return found;
    }

    /** The hashes in the last value of each key. */
    private Map<String, Set<String>> latest(String topic) {
        Map<String, Set<String>> byKey = new HashMap<>();
        read(offsets.starts(offsets.partitionsOf(List.of(topic))), next -> {
            String key = String.valueOf(next.key());
            if (next.value() == null) {
                byKey.remove(key);
            } else {
                byKey.put(key, hashesIn(next.value()));
            }
        });
        return byKey;
    }

    private void read(Map<TopicPartition, Long> from, Consumer<ConsumerRecord<String, byte[]>> reader) {
        if (!Scans.between(bus.kafka(), from, offsets.highWatermarks(from.keySet()), reader)) {
            throw new BrokerException("The topics could not be read to their end. Nothing was removed.", null);
        }
    }

    /** The bytes beside a hash can look like more of it, so every stretch of the right length counts. */
    static Set<String> hashesIn(byte @Nullable [] value) {
        Set<String> hashes = new HashSet<>();
        Matcher runs = HEXADECIMAL.matcher(value == null ? "" : new String(value, StandardCharsets.ISO_8859_1));
        while (runs.find()) {
            String run = runs.group();
            for (int start = 0; start + HASH_LENGTH <= run.length(); start++) {
                hashes.add(run.substring(start, start + HASH_LENGTH));
            }
        }
        return hashes;
    }
}
