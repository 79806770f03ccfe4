package dev.crossview.service.coordinator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crossview.event.Failures;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.ApplyEvents;
import dev.crossview.event.avro.DeleteDataset;
import dev.crossview.event.avro.Failure;
import dev.crossview.event.avro.FitRequest;
import dev.crossview.event.avro.Receipt;
import dev.crossview.event.avro.RemoveView;
import dev.crossview.event.avro.RevisionEvent;
import dev.crossview.event.avro.SetOptions;
import dev.crossview.service.Brokerless;
import dev.crossview.service.bus.Outgoing;
import dev.crossview.service.bus.Role;
import dev.crossview.service.bus.ServiceSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CoordinatorTest {
    private Brokerless services;

    @BeforeEach
    void create(@TempDir Path store) {
        services = new Brokerless(store, Map.of());
    }

    private static SetOptions seed(int seed) {
        return new SetOptions(Map.of("seed", Integer.toString(seed)));
    }

    private void applyAll() {
        services.runBut(Topic.REVISIONS);
    }

    private List<String> receipts() {
        return services.sent(Topic.RECEIPTS, Receipt.class).stream()
                .map(receipt -> receipt.getEventId() + " " + receipt.getStatus() + " " + receipt.getRevision())
                .toList();
    }

    private List<String> revisions() {
        return services.sent(Topic.REVISIONS, RevisionEvent.class).stream()
                .map(revision -> revision.getRevision() + " " + revision.getAction() + " " + revision.getSettleMillis())
                .toList();
    }

    private List<Integer> requestSizes() {
        return services.sent(Topic.FIT_REQUESTS, FitRequest.class).stream()
                .map(request -> ((ApplyEvents) request.getWork()).getEvents().size())
                .toList();
    }

    @Test
    void eventsThatArriveMeanwhileGoTogetherAndOnlyTheLastIsAnalysed() {
        IntStream.rangeClosed(1, 4).forEach(number -> services.send("e" + number, seed(10 + number)));
        applyAll();

        assertThat(requestSizes()).containsExactly(1, 3);
        assertThat(revisions()).containsExactly("1 ANALYSE 500", "2 SKIP 500", "3 SKIP 500", "4 ANALYSE 500");
    }

    @Test
    void onlyAChangeSoonAfterAnotherMustSettle() {
        int seed = 10;
        for (int pause : new int[] {0, 499, 500}) {
            services.pass(Duration.ofMillis(pause));
            services.send("e" + seed, seed(seed++));
            applyAll();
        }

        assertThat(revisions()).containsExactly("1 ANALYSE 0", "2 ANALYSE 500", "3 ANALYSE 0");
    }

    @Test
    void revisionsCountOnlyWhatIsAcceptedAndRiseThroughADeletion() {
        services.send("a", seed(7));
        services.send("same", seed(7));
        services.send("bad", new RemoveView("absent"));
        services.send("gone", new DeleteDataset("d"));
        services.send("b", seed(7));
        applyAll();

        assertThat(receipts())
                .containsExactly(
                        "a ACCEPTED 1", "same UNCHANGED 1", "bad REJECTED null", "gone DELETED null", "b ACCEPTED 2");
        assertThat(services.sent(Topic.REJECTIONS)).hasSize(1);
    }

    @Test
    void anIdIsAppliedOnceUntilItsWindowEnds() {
        services.send("e", seed(7));
        services.send("e", seed(8));
        applyAll();
        services.pass(Duration.ofHours(24).minusMillis(1));
        services.send("e", seed(8));
        services.pass(Duration.ofMillis(1));
        assertThat(services.state(Role.COORDINATOR)).containsOnlyKeys("dataset/d");

        services.send("e", seed(8));
        applyAll();

        assertThat(receipts()).containsExactly("e ACCEPTED 1", "e ACCEPTED 1", "e ACCEPTED 2");
    }

    @Test
    void aRepeatedAnswerSettlesNoLaterEvent() {
        services.send("a", seed(7));
        services.send("b", new RemoveView("absent"));
        services.runBut(Topic.APPLIED_CHANGES);
        Outgoing answer = services.waiting(Topic.APPLIED_CHANGES).get(0);

        services.deliver(answer);
        services.deliver(answer);
        applyAll();

        assertThat(receipts()).containsExactly("a ACCEPTED 1", "b REJECTED null");
    }

    @Test
    void aRequestThatFailsIsTakenApartSoThatOnlyOneEventIsRejected() {
        IntStream.range(0, 4).forEach(number -> services.send("e" + number, seed(10 + number)));
        Failure failure = Failures.of(Failures.TASK_FAILED, "It ended its worker.");

        while (!services.waiting(Topic.FIT_REQUESTS).isEmpty()) {
            Outgoing request = services.waiting(Topic.FIT_REQUESTS).get(0);
            if (services.decode(request).toString().contains("\"e2\"")) {
                services.refuse(request, failure);
            } else {
                services.deliver(request);
            }
            services.runBut(Topic.FIT_REQUESTS, Topic.REVISIONS);
        }

        assertThat(requestSizes()).containsExactly(1, 3, 1, 1, 1);
        assertThat(receipts()).containsExactly("e0 ACCEPTED 1", "e1 ACCEPTED 2", "e2 REJECTED null", "e3 ACCEPTED 3");
    }

    @Test
    void aRequestThatIsLostIsSentAgain() {
        services.send("e", seed(7));
        services.lose(Topic.FIT_REQUESTS);

        services.pass(ServiceSettings.RESEND_AFTER.minusMillis(1));
        assertThat(services.waiting(Topic.FIT_REQUESTS)).isEmpty();
        services.pass(Duration.ofMillis(1));
        applyAll();

        assertThat(receipts()).containsExactly("e ACCEPTED 1");
    }
}
