package dev.crossview.service.stateful;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crossview.event.Topic;
import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.event.avro.DeleteDataset;
import dev.crossview.event.avro.Reanalyse;
import dev.crossview.event.avro.SetOptions;
import dev.crossview.service.Brokerless;
import dev.crossview.service.Cases;
import dev.crossview.service.aggregate.Aggregator;
import dev.crossview.service.bus.Incoming;
import dev.crossview.service.bus.Outgoing;
import dev.crossview.service.bus.Role;
import dev.crossview.service.bus.RoleContext;
import dev.crossview.service.coordinator.Coordinator;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Where a shard had got to, when its state is that of a release without marks. */
class MarkSearchTest {
    private static final long NOW = 1_700_000_000_000L;

    private final RoleContext context = Brokerless.context(Map.of());
    private final List<Outgoing> events = new ArrayList<>();
    private Brokerless services;

    @BeforeEach
    void create(@TempDir Path store) {
        services = new Brokerless(store, context);
        services.pass(Duration.ofMillis(NOW - 1_000_000_000));
    }

    @Test
    void itIsAfterTheLastRevisionThatEndedRunsOrWaits() {
        services.send("a", Cases.pairwise(2, 99));
        services.run();
        services.send("gone", new DeleteDataset("d"));
        services.send("b", Cases.pairwise(2, 99));
        services.runBut(Topic.REVISIONS);
        for (int more = 0; more < 3; more++) {
            services.send("more" + more, new Reanalyse());
            services.runBut(Topic.REVISIONS);
        }

        List<Long> marks = new ArrayList<>(List.of(revisionsMark()));
        for (Outgoing revision : services.waiting(Topic.REVISIONS)) {
            services.deliver(revision);
            services.pass(Duration.ofMillis(500));
            marks.add(revisionsMark());
        }

        // The cancellation leaves no trace, and while it is the last to be handled it can be repeated.
        assertThat(marks).containsExactly(1L, 1L, 3L, 4L, 5L, 6L);
    }

    @Test
    void anUnreadRepeatOfAnIdDoesNotHideTheEventsBeforeIt() {
        handle("settled");
        services.run();
        handle("queued");
        List.of("unread", "settled", "queued").forEach(this::append);

        assertThat(eventsMark(services.sent(Topic.RECEIPTS), NOW, true)).isEqualTo(2);
    }

    @Test
    void expiredReceiptsLeaveTheTimeOfTheLastRevision() {
        handle("a");
        handle("b");
        services.run();
        services.pass(Duration.ofDays(2));

        assertThat(eventsMark(List.of(), NOW, true)).isEqualTo(2);
        assertThat(eventsMark(List.of(), NOW + 1, true)).as("sent later").isZero();
        assertThat(eventsMark(List.of(), NOW / 1000, true)).as("in seconds").isZero();
        assertThat(eventsMark(List.of(), NOW, false)).as("offsets kept").isZero();
    }

    @Test
    void anOldReceiptSaysNothingOfANewEventWithItsId() {
        handle("a");
        services.run();
        services.pass(Duration.ofDays(2));

        assertThat(eventsMark(services.sent(Topic.RECEIPTS), NOW, false)).isEqualTo(1);
        assertThat(eventsMark(services.sent(Topic.RECEIPTS), NOW + 60_000, true))
                .isZero();
    }

    private Outgoing append(String id) {
        Object change = new SetOptions(Map.of("seed", Integer.toString(10 + events.size())));
        events.add(context.about("d", Topic.DATASETS, new DatasetEvent("d", id, List.of(change))));
        return events.get(events.size() - 1);
    }

    private void handle(String id) {
        services.deliver(append(id));
    }

    private long eventsMark(List<Outgoing> receipts, long sentAt, boolean offsetsLost) {
        Step state = services.shard(Role.COORDINATOR).step(NOW);
        return mark(
                new MarkSearch(new Coordinator(context).traces(), context.bus(), state, offsetsLost),
                receipts,
                events,
                sentAt);
    }

    private long revisionsMark() {
        Step state = services.shard(Role.AGGREGATE).step(NOW);
        return mark(
                new MarkSearch(new Aggregator(context).traces(), context.bus(), state, true),
                services.sent(Topic.RESULTS),
                services.sent(Topic.REVISIONS),
                NOW);
    }

    private static long mark(MarkSearch search, List<Outgoing> outputs, List<Outgoing> inputs, long sentAt) {
        outputs.forEach(out -> search.output(new Incoming(out.topic(), 0, 0, out.key(), out.value()), NOW));
        for (int offset = 0; offset < inputs.size(); offset++) {
            Outgoing in = inputs.get(offset);
            search.input(new Incoming(in.topic(), 0, offset, in.key(), in.value()), sentAt);
        }
        return search.mark("id").getNext();
    }
}
