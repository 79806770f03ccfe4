package dev.crossview.service.worker;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * The tasks that a worker has fetched and not finished. They may finish in any order: the offset to commit is that of
 * the first one left. Their tries go into the commit's metadata, where they outlive a process that a task kills.
 */
final class Backlog {
    private static final Pattern TRIES = Pattern.compile("(\\d{1,18}):(\\d{1,4})");

    /** A broker takes 4,096 characters of metadata. */
    private static final int MAX_NOTED = 150;

    /** Enough for a small dataset to get all its fits before the next one starts. */
    private static final int SMALL_TASKS_A_TURN = 4;

    private final Map<TopicPartition, NavigableMap<Long, Task>> tasks = new LinkedHashMap<>();
    private final Map<TopicPartition, NavigableMap<Long, Integer>> inherited = new HashMap<>();
    private final Map<String, Long> lastTurn = new HashMap<>();
    private final Map<String, Integer> served = new HashMap<>();
    private final LongSupplier nanos;
    private long turn;

    Backlog(LongSupplier nanos) {
        this.nanos = nanos;
    }

    /** Takes on a partition, with the metadata that its last owner committed. */
    void adopt(TopicPartition partition, String metadata) {
        NavigableMap<Long, Integer> tries = new TreeMap<>();
        TRIES.matcher(metadata)
                .results()
                .forEach(it -> tries.put(Long.valueOf(it.group(1)), Integer.valueOf(it.group(2))));
        inherited.put(partition, tries);
        tasks.put(partition, new TreeMap<>());
    }

    void drop(TopicPartition partition) {
        tasks.remove(partition);
        inherited.remove(partition);
    }

    Set<TopicPartition> partitions() {
        return Set.copyOf(tasks.keySet());
    }

    int size(TopicPartition partition) {
        return of(partition).size();
    }

    long bytes(TopicPartition partition) {
        return of(partition).values().stream()
                .mapToLong(task -> task.origin.value() == null ? 0 : task.origin.value().length)
                .sum();
    }

    void add(ConsumerRecord<String, byte[]> record) {
        TopicPartition partition = new TopicPartition(record.topic(), record.partition());
        Integer tries = requireNonNull(inherited.get(partition)).remove(record.offset());
        of(partition).put(record.offset(), new Task(record, tries == null ? 0 : tries, nanos.getAsLong()));
    }

    void remove(Task task) {
        NavigableMap<Long, Task> owned = tasks.get(task.partition);
        if (owned != null) {
            owned.remove(task.origin.offset(), task);
        }
    }

    /** A dataset runs one revision at a time, so a task of a later one shows that the earlier have ended. */
    void dropStale() {
        Map<String, Long> newest = new HashMap<>();
        all().forEach(task -> newest.merge(task.lane, task.revision, Math::max));
        lastTurn.keySet().retainAll(newest.keySet());
        served.keySet().retainAll(newest.keySet());
        all().filter(task -> !task.running && task.revision < newest.getOrDefault(task.lane, 0L))
                .toList()
                .forEach(this::remove);
    }

    /** The ready task whose lane has waited longest, so that a small job never queues behind all of a large one. */
    Optional<Task> next(Predicate<Task> allowed) {

        long now = nanos.getAsLong();
        return all().filter(task -> !task.running && now - task.notBeforeNanos >= 0 && allowed.test(task))
                .min(Comparator.<Task>comparingLong(task -> lastTurn.getOrDefault(task.lane, 0L))
                        .thenComparingLong(task -> task.notBeforeNanos));
    }

    void postpone(Task task) {
        task.postpone(nanos.getAsLong());
    }

    void served(Task task) {
        if (task.large || served.merge(task.lane, 1, Integer::sum) % SMALL_TASKS_A_TURN == 0) {
            lastTurn.put(task.lane, ++turn);
        }
    }

    /** With no task left this is the consumer's position, which is past any transaction marker: idle lag is zero. */
    OffsetAndMetadata checkpoint(TopicPartition partition, long position, boolean forgiveRunning) {
        NavigableMap<Long, Task> left = of(partition);
        SortedMap<Long, Integer> tries =
                new TreeMap<>(requireNonNull(inherited.get(partition)).tailMap(position));
        left.forEach((offset, task) -> tries.put(offset, forgiveRunning && task.running ? task.tries - 1 : task.tries));
        String metadata = tries.entrySet().stream()
                .filter(entry -> entry.getValue() > 0)
                .limit(MAX_NOTED)
                .map(entry -> entry.getKey() + ":" + entry.getValue())
                .collect(Collectors.joining(","));
        return new OffsetAndMetadata(left.isEmpty() ? position : left.firstKey(), metadata);
    }

    private NavigableMap<Long, Task> of(TopicPartition partition) {
        return requireNonNull(tasks.get(partition));
    }

    private Stream<Task> all() {
        return tasks.values().stream().flatMap(owned -> owned.values().stream());
    }
}
