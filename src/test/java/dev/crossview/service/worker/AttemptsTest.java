package dev.crossview.service.worker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.crossview.event.Topic;
import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.service.Brokerless;
import dev.crossview.service.bus.Outgoing;
import dev.crossview.service.bus.RoleContext;
import dev.crossview.service.bus.Sender;
import dev.crossview.service.bus.TooLargeException;
import dev.crossview.view.InputException;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.NotEnoughReplicasException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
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

    @Test
    void anAnswerThatKafkaRefusesBecomesAFailureInsteadOfBeingRetriedForEver() {
        Attempts.Ending ending = attempt(() -> new DatasetEvent("d", "e".repeat(5_000), List.of()), answer -> {
            if (answer.value().length > 1_000) {
                throw TooLargeException.byKafka(answer.topic(), answer.value().length);
            }
            sent.add(answer);
        });

        assertThat(ending).isEqualTo(Attempts.Ending.ANSWERED);
        assertThat(sent).hasSize(1);
        assertThat(new String(sent.get(0).value(), UTF_8)).contains("RESULT_TOO_LARGE", "max.message.bytes");
    }

    @Test
    void aRefusalOfTheFailureTooStopsTheRoleButAnOutageIsWaitedFor() {
        assertThat(Stream.of(new TopicAuthorizationException("no"), new NotEnoughReplicasException("one"))
                        .map(cause -> attempt(() -> new DatasetEvent("d", "e", List.of()), answer -> {
                            throw Sender.failure(answer, cause);
                        })))
                .containsExactly(Attempts.Ending.REFUSED, Attempts.Ending.POSTPONED);
    }

    private Attempts.Ending attempt(Supplier<SpecificRecord> compute) {
        return attempt(compute, sent::add);
    }

    private Attempts.Ending attempt(Supplier<SpecificRecord> compute, Consumer<Outgoing> sender) {
        RoleContext context = Brokerless.context(Map.of());
        Job job = task -> new Job.Work(
                "d", 0, Topic.APPLIED_CHANGES, () -> true, () -> List.of(compute.get()), failure -> failure);
        byte[] value = context.bus().encode(Topic.DATASETS, new DatasetEvent("d", "e", List.of()));
        Task task = new Task(new ConsumerRecord<>("datasets", 0, 0, "d", value), 0, 0);
        return new Attempts(Topic.DATASETS, job, context, sender)
                .make(task, null)
                .ending();
    }
}
