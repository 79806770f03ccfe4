package dev.crossview.service.stateful;

import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** One shard's state store, and the memory that its queued and expiring records take. */
final class StreamsState implements Step.State {
    /** About what such a record's keys and map entries take. */
    private static final int OVERHEAD_BYTES = 500;

    private final KeyValueStore<String, byte[]> store;
    private long queuedBytes;
    private long expiringBytes;

    StreamsState(KeyValueStore<String, byte[]> store) {
        this.store = store;
        queuedBytes = bytesUnder(Machine.QUEUE);
        expiringBytes = bytesUnder(Machine.EXPIRING);
    }

    private long bytesUnder(String prefix) {
        return keys(prefix, prefix + Character.MAX_VALUE).stream()
                .mapToLong(key -> weight(get(key)))
                .sum();
    }

    long expiringBytes() {
        return expiringBytes;
    }

    long queuedBytes() {
        return queuedBytes;
    }

    @Override
    public byte @Nullable [] get(String key) {
        return store.get(key);
    }

    @Override
    public List<String> keys(String from, String to) {
        List<String> keys = new ArrayList<>();
        try (KeyValueIterator<String, byte[]> stored = store.range(from, to)) {
            stored.forEachRemaining(entry -> keys.add(entry.key));
        }
        return keys;
    }

    @Override
    public void put(String key, byte @Nullable [] value) {
        if (key.startsWith(Machine.QUEUE)) {
            queuedBytes += weight(value) - weight(get(key));
        } else if (key.startsWith(Machine.EXPIRING)) {
            expiringBytes += weight(value) - weight(get(key));
        }
        store.put(key, value);
    }

    private static int weight(byte @Nullable [] value) {
        return value == null ? 0 : value.length + OVERHEAD_BYTES;
    }
}
