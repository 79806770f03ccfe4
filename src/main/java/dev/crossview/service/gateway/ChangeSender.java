package dev.crossview.service.gateway;

import dev.crossview.event.Names;
import dev.crossview.event.Records;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.event.avro.Receipt;
import dev.crossview.event.avro.Verdict;
import dev.crossview.service.bus.Bus;
import dev.crossview.service.bus.Sender;
import dev.crossview.service.gateway.Replies.Change;
import dev.crossview.service.http.Problem;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Sends changes as events, and reports what became of them. */
final class ChangeSender implements AutoCloseable {
    static final String KEY_HEADER = "Idempotency-Key";

    private static final int DEFAULT_WAIT_SECONDS = 30;

    private final Bus bus;
    private final TopicFollower follower;
    private final Sender sender;

    ChangeSender(Bus bus, TopicFollower follower) {
        this.bus = bus;
        this.follower = follower;
        this.sender = new Sender(bus.kafka(), TopicFollower.PATIENCE);
    }

    /** Asks for the change, and so reads any upload, only once the rest of the request is known to be sound. */
    HttpResponse<Change> send(HttpRequest<?> request, String dataset, Supplier<Object> change) {
        return send(request, dataset, null, () -> List.of(change.get()));
    }

    HttpResponse<Change> send(
            HttpRequest<?> request, String dataset, @Nullable String givenId, Supplier<List<Object>> changes) {
        Names.dataset(dataset);
        Duration wait = Query.of(request).patience(DEFAULT_WAIT_SECONDS);
        String key = givenId == null ? request.getHeaders().get(KEY_HEADER) : givenId;
        String id = Names.eventId(
                Objects.requireNonNullElseGet(key, () -> UUID.randomUUID().toString()));
        sender.send(bus.outgoing(Topic.DATASETS, dataset, new DatasetEvent(dataset, id, changes.get())));
        return outcome(dataset, id, wait);
    }

    HttpResponse<Change> outcome(String dataset, String id, Duration wait) {
        if (!follower.await(wait, index -> index.receipt(dataset, id).isPresent())) {
            String segment = URLEncoder.encode(id, StandardCharsets.UTF_8).replace("+", "%20");
            return HttpResponse.<Change>accepted()
                    .header("Location", "/v1/datasets/" + dataset + "/changes/" + segment)
                    .body(new Change(id, dataset, "PENDING", null));
        }
        Receipt receipt = follower.read(index -> index.receipt(dataset, id).orElseThrow());
        if (receipt.getStatus() == Verdict.REJECTED) {
            throw new Problem(
                    HttpStatus.UNPROCESSABLE_ENTITY,
                    receipt.getError().getCode(),
                    receipt.getError().getMessage());
        }
        // One transaction writes the receipt and the catalog, but its partitions become readable one after another.
        follower.await(Duration.ofSeconds(1), index -> isInCatalog(receipt, index));
        Map<String, String> status = Map.of("status", receipt.getStatus().name());
        return HttpResponse.ok(Records.fromAvro(receipt, Change.class, status));
    }

    HttpResponse<Change> lookUp(String dataset, String id, Duration wait) {
        follower.catchUp();
        return outcome(Names.dataset(dataset), Names.eventId(id), wait);
    }

    private static boolean isInCatalog(Receipt receipt, DatasetIndex index) {
        Long revision = receipt.getRevision();
        return index.dataset(receipt.getDataset())
                .map(entry -> revision != null && entry.getRevision() >= revision)
                .orElse(revision == null);
    }

    @Override
    public void close() {
        sender.close();
    }
}
