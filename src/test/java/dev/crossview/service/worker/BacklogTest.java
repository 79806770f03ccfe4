package dev.crossview.service.worker;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crossview.service.bus.Outgoing;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class BacklogTest {
    private static final TopicPartition PARTITION = new TopicPartition("tasks", 0);

    private long nanos;
    private final Backlog backlog = new Backlog(() -> nanos);

    @BeforeEach
    void adopt() {
        backlog.adopt(PARTITION, "");
    }

    private void add(long offset, String dataset, long revision) {
        ConsumerRecord<String, byte[]> record = new ConsumerRecord<>("tasks", 0, offset, dataset, new byte[0]);
        new Outgoing("tasks", 0, dataset, null).forRevision(revision).headers().forEach(record.headers()::add);
        backlog.add(record);
        nanos++;
    }

    private Task start() {
        Task task = backlog.next(any -> true).orElseThrow();
        task.tries++;
        task.running = true;
        backlog.served(task);
        return task;
    }

    @Test
    void theCommittedOffsetIsThatOfTheFirstTaskLeft() {
        add(5, "d", 1);
        add(6, "d", 1);
        Task first = start();

        backlog.remove(start());
        assertThat(backlog.checkpoint(PARTITION, 8, false).offset()).isEqualTo(5);

        backlog.remove(first);
        assertThat(backlog.checkpoint(PARTITION, 8, false).offset()).isEqualTo(8);
    }

    @Test
    void triesOutliveTheProcessUnlessTheTaskWasHandedOver() {
        add(5, "d", 1);
        start();
        assertThat(backlog.checkpoint(PARTITION, 6, true).metadata()).isEmpty();

        backlog.adopt(PARTITION, backlog.checkpoint(PARTITION, 6, false).metadata());
        assertThat(backlog.checkpoint(PARTITION, 5, false).metadata()).isEqualTo("5:1");
        add(5, "d", 1);

        assertThat(start().tries).isEqualTo(2);
    }

    @Test
    void datasetsTakeTurns() {
        IntStream.range(0, 6).forEach(offset -> add(offset, "long", 1));
        add(6, "short", 1);

        assertThat(Stream.generate(this::start).limit(7).map(task -> task.origin.offset()))
                .containsExactly(0L, 1L, 2L, 3L, 6L, 4L, 5L);
    }

    @Test
    void aLaterRevisionDropsOnlyItsOwnDatasetsWaitingTasks() {
        add(0, "d", 1);
        start();
        add(1, "d", 1);
        add(2, "d", 0);
        add(3, "other", 1);
        add(4, "d", 2);

        backlog.dropStale();

        assertThat(backlog.size(PARTITION)).isEqualTo(4);
        assertThat(backlog.next(task -> task.origin.offset() == 1)).isEmpty();
    }

    @Test
    void eachSetbackDoublesTheWaitUpToALimit() {
        add(0, "d", 1);
        Task task = backlog.next(any -> true).orElseThrow();

        for (long millis : new long[] {100, 200, 400, 800, 1600, 3200, 3200}) {
            backlog.postpone(task);
            nanos += millis * 1_000_000 - 1;
            assertThat(backlog.next(any -> true)).isEmpty();
            nanos++;
            assertThat(backlog.next(any -> true)).contains(task);
        }
    }
}
