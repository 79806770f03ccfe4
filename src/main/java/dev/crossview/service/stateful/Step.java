package dev.crossview.service.stateful;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.crossview.event.EventCodec;
import dev.crossview.event.Versions;
import dev.crossview.service.bus.Outgoing;
import dev.crossview.service.bus.TooLargeException;
import dev.crossview.service.bus.Topics;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** What one event or timer does to a machine's state, and what it sends. Nothing takes effect until it has ended. */
public final class Step {
    private static final EventCodec STATE_CODEC = Versions.codec(null);
    private static final String TIMERS = "timer/";
    private static final byte[] NO_VALUE = {};

    /** By the identity of their bytes. Step after step reads the same few records, none of which is changed once put. */
    private static final Cache<byte[], SpecificRecord> DECODED = Caffeine.newBuilder()
            .weakKeys()
            .maximumWeight(500_000)
            .<byte[], SpecificRecord>weigher((bytes, record) -> bytes.length + 500)
            .executor(Runnable::run)
            .build();

    /** What a step needs of a shard's state store. */
    interface State {
        byte @Nullable [] get(String key);

        /** In order, with both ends. */
        List<String> keys(String from, String to);

        /** Null deletes the key. */
        void put(String key, byte @Nullable [] value);
    }

    private final State store;
    private final long now;
    private final SizeLimits limits;

    /** An empty value stands for a deletion. */
    private final NavigableMap<String, Optional<byte[]>> writes = new TreeMap<>();

    private final List<Outgoing> sends = new ArrayList<>();
    private long earliestWake = Long.MAX_VALUE;

    Step(State store, long now, SizeLimits limits) {
        this.store = store;
        this.now = now;
        this.limits = limits;
    }

    /** In milliseconds since 1970. */
    public long now() {
        return now;
    }

    public boolean has(String key) {
        return bytes(key).isPresent();
    }

    public <T extends SpecificRecord> Optional<T> get(String key, Class<T> type) {
        return bytes(key).map(value -> type.cast(DECODED.get(value, unseen -> STATE_CODEC.decode(value, type))));
    }

    private Optional<byte[]> bytes(String key) {
        Optional<byte[]> written = writes.get(key);
        return written != null ? written : Optional.ofNullable(store.get(key));
    }

    /** Throws {@link TooLargeException} for a value that the changelog could not take. */
    public void put(String key, SpecificRecord value) {
        byte[] bytes = TooLargeException.check(STATE_CODEC.encode(Topics.STATE, value));
        limits.checkState(bytes);
        writes.put(key, Optional.of(bytes));
        DECODED.put(bytes, value);
    }

    public void delete(String key) {
        writes.put(key, Optional.empty());
    }

    /** The keys that start with a prefix, in order. The rest of each must be ASCII. */
    public List<String> keys(String prefix) {
        return keysBetween(prefix, prefix + "\u007f");
    }

    private List<String> keysBetween(String from, String to) {
        Set<String> keys = new TreeSet<>(writes.subMap(from, to).keySet());
        keys.addAll(store.keys(from, to));
        return keys.stream().filter(this::has).toList();
    }

    /** Throws {@link TooLargeException} for a record that its topic could not take. */
    public void send(Outgoing record) {
        limits.check(record.topic(), record.value());
        sends.add(record);
    }

    /** Forgets all that the step has done so far. */
    public void undo() {
        writes.clear();
        sends.clear();
        earliestWake = Long.MAX_VALUE;
    }

    /** Timers are part of the state, so they outlive the process. */
    public void wakeAt(long time, String name) {
        writes.put(timer(time, name), Optional.of(NO_VALUE));
        earliestWake = Math.min(earliestWake, time);
    }

    public void cancelWake(long time, String name) {
        if (has(timer(time, name))) {
            delete(timer(time, name));
        }
    }

    /** A number as text that sorts as the number does. */
    public static String sortable(long number) {
        String digits = Long.toString(number);
        return "0".repeat(19 - digits.length()) + digits;
    }

    private static String timer(long time, String name) {
        return TIMERS + sortable(time) + "/" + name;
    }

    /** The earliest timer that this step has set. */
    long earliestWake() {
        return earliestWake;
    }

    /** The keys of the timers that are due by a time, earliest first. */
    List<String> timersUntil(long time) {
        return keysBetween(TIMERS, TIMERS + sortable(time + 1));
    }

    static long timeOf(String timerKey) {
        return Long.parseLong(timerKey.substring(TIMERS.length(), timer(0, "").length() - 1));
    }

    static String nameOf(String timerKey) {
        return timerKey.substring(timer(0, "").length());
    }

    void apply(Consumer<Outgoing> output) {
        writes.forEach((key, value) -> store.put(key, value.orElse(null)));
        sends.forEach(output);
    }
}
