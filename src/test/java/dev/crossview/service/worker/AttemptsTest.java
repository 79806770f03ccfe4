package dev.crossview.service.worker;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crossview.event.Topic;
import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.service.Brokerless;
import dev.crossview.service.bus.Outgoing;
import dev.crossview.service.bus.RoleContext;
import dev.crossview.view.InputException;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AttemptsTest {
    private final List<Outgoing> sent = new ArrayList<>();

    static Stream<Supplier<SpecificRecord>> endings() {
        return Stream.of(
                () -> new DatasetEvent("d", "e", List.of()),
                () -> {
                    throw new InputException("UNREADABLE_FILE", "ClosedByInterruptException");
                },
                () -> {
                    throw new UncheckedIOException(new ClosedByInterruptException());
                });
    }

    @ParameterizedTest
    @MethodSource("endings")
    void anInterruptedTaskIsHandedOnUnansweredHoweverItEnds(Supplier<SpecificRecord> compute) {
        Attempts.Ending ending = attempt(() -> {
            Thread.currentThread().interrupt();
            return compute.get();
        });

        assertThat(Thread.interrupted()).isTrue();
        assertThat(ending).isEqualTo(Attempts.Ending.POSTPONED);
        assertThat(sent).isEmpty();
    }

    @Test
    void withoutAnInterruptTheSameEndingsAreAnsweredOrCounted() {
        assertThat(endings().map(this::attempt))
                .containsExactly(Attempts.Ending.ANSWERED, Attempts.Ending.ANSWERED, Attempts.Ending.FAILED);
        assertThat(sent).hasSize(2);
    }

    private Attempts.Ending attempt(Supplier<SpecificRecord> compute) {
        RoleContext context = Brokerless.context(Map.of());
        Job job = task -> new Job.Work("d", 0, Topic.APPLIED_CHANGES, compute, failure -> failure);
        byte[] value = context.bus().encode(Topic.DATASETS, new DatasetEvent("d", "e", List.of()));
        Task task = new Task(new ConsumerRecord<>("datasets", 0, 0, "d", value), 0, 0);
        return new Attempts(Topic.DATASETS, job, context, sent::add)
                .make(task, null)
                .ending();
    }
}
