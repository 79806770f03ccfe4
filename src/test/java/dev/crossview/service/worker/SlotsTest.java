package dev.crossview.service.worker;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crossview.service.bus.Outgoing;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SlotsTest {
    private final Backlog backlog = new Backlog(System::nanoTime);
    private final Slots slots = new Slots();
    private long offset;

    @BeforeEach
    void adopt() {
        backlog.adopt(new TopicPartition("tasks", 0), "");
    }

    private void add(String dataset, long revision) {
        ConsumerRecord<String, byte[]> record = new ConsumerRecord<>("tasks", 0, offset++, dataset, new byte[0]);
        new Outgoing("tasks", 0, dataset, null).forRevision(revision).headers().forEach(record.headers()::add);
        backlog.add(record);
    }

    /** Starts what may run, and sends a large task back once, as its first try does. */
    private List<String> fill() {
        List<String> started = new ArrayList<>();
        for (Optional<Task> next = slots.choose(backlog); next.isPresent(); next = slots.choose(backlog)) {
            Task task = next.get();
            backlog.served(task);
            if (task.lane.startsWith("large") && !task.large) {
                task.large = true;
            } else {
                task.running = true;
                slots.add(task);
                started.add(task.lane);
            }
        }
        return started;
    }

    @Test
    void aSmallDatasetWaitsBehindLargeOnes() {
        IntStream.range(0, 100).forEach(task -> add("large" + task / 4, task % 4 == 0 ? 0 : 1));
        assertThat(fill()).hasSize(3);

        add("small", 0);
        add("small", 1);
        add("small", 1);
        assertThat(fill()).containsExactly("small/changes", "small", "small");
    }

    @Test
    void aStartedDatasetWaitsBehindABurstOfNewOnes() {
        IntStream.range(0, 200).forEach(number -> add("d" + number, 0));
        Stream.of("first", "first", "second", "second", "third").forEach(dataset -> add(dataset, 1));

        assertThat(fill()).containsExactly("d0/changes", "d1/changes", "first", "first", "second");
    }
}
