package dev.crossview.service.stateful;

import dev.crossview.event.avro.ReadMark;
import dev.crossview.service.bus.Bus;
import dev.crossview.service.bus.Incoming;
import dev.crossview.service.kafka.OffsetReader;
import dev.crossview.service.kafka.Scans;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ObjLongConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/** Gives each shard of a role its position, from its state or else from the topics. */
final class ReadMarks implements AutoCloseable {
    /** The last record that was handled has one of the last answers. */
    private static final int MAX_ANSWERS_A_PARTITION = 20_000;

    private final Traces traces;
    private final Bus bus;
    private final String group;
    private final String topic;
    private final OffsetReader offsets;

    /** A long search can outlast another shard's transaction, which starts every shard again. */
    private final Map<Integer, ReadMark> found = new ConcurrentHashMap<>();

    ReadMarks(Traces traces, Bus bus, String group) {
        this.traces = traces;
        this.bus = bus;
        this.group = group;
        topic = bus.topics().name(traces.input());
        offsets = new OffsetReader(bus.kafka());
    }

    String key() {
        return "read/" + traces.input().suffix();
    }

    ReadPosition positionOf(int shard, Step step) {
        TopicPartition partition = new TopicPartition(topic, shard);
        ReadMark mark = step.get(key(), ReadMark.class)
                .orElseGet(() -> found.computeIfAbsent(shard, unseen -> search(partition, step)));
        return new ReadPosition(partition.toString(), mark, () -> offsets.topicId(topic));
    }

    private ReadMark search(TopicPartition partition, Step step) {
        List<TopicPartition> input = List.of(partition);
        Map<TopicPartition, Long> start = offsets.starts(input);
        Map<TopicPartition, Long> end = offsets.ends(input);
        if (start.equals(end)) {
            return new ReadMark("", 0L, 0L);
        }
        String topicId = offsets.topicId(topic);
        MarkSearch search = new MarkSearch(traces, bus, step, start.equals(offsets.unfinished(group, input)));
        List<TopicPartition> outputs = offsets.partitionsOf(List.of(bus.topics().name(traces.output())));
        Map<TopicPartition, Long> ends = offsets.ends(outputs);
        Map<TopicPartition, Long> tails = new HashMap<>(offsets.starts(outputs));
        ends.forEach((output, last) -> tails.merge(output, last - MAX_ANSWERS_A_PARTITION, Math::max));
        read(tails, ends, search::output);
        read(start, end, search::input);
        return search.mark(topicId);
    }

    private void read(Map<TopicPartition, Long> from, Map<TopicPartition, Long> to, ObjLongConsumer<Incoming> reader) {
        if (!Scans.between(bus.kafka(), from, to, next -> reader.accept(Incoming.of(next), next.timestamp()))) {
            throw new TimeoutException(from.keySet() + " could not be read to the end.");
        }
    }

    @Override
    public void close() {
        offsets.close();
    }
}
