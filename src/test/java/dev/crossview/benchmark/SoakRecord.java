package dev.crossview.benchmark;

import dev.crossview.event.ResultEvents;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.event.avro.Receipt;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.Status;
import dev.crossview.service.Cases;
import dev.crossview.service.Deployment;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a soak run sent, against what came out. */
final class SoakRecord {
    record Audit(int events, long completed, long superseded, long lost, long duplicated, long wrong) {
        boolean isSound() {
            return lost + duplicated + wrong == 0;
        }
    }

    private final Deployment deployment;
    private final Map<String, Supplier<String>> dataAfter = new HashMap<>();
    private final Map<String, String> lastEventOf = new HashMap<>();

    SoakRecord(Deployment deployment) {
        this.deployment = deployment;
    }

    void send(DatasetEvent event, Supplier<String> data) {
        dataAfter.put(event.getId(), data);
        lastEventOf.put(event.getDataset(), event.getId());
        deployment.client().send(event);
    }

    /** Events without a receipt, and revisions without a final record. */
    List<String> lost() {
        Map<String, List<Receipt>> receipts = receipts();
        Map<String, List<ResultEvent>> results = results();
        return dataAfter.keySet().stream()
                .filter(id -> !receipts.containsKey(id)
                        || (receipts.get(id).get(0).getRevision() != null
                                && !results.containsKey(keyOf(receipts.get(id).get(0)))))
                .map(id -> receipts.containsKey(id) ? keyOf(receipts.get(id).get(0)) : "the receipt of " + id)
                .toList();
    }

    Audit audit() {
        Map<String, List<Receipt>> receipts = receipts();
        Map<String, List<ResultEvent>> results = results();
        List<ResultEvent> all = results.values().stream().flatMap(List::stream).toList();
        long duplicated = Stream.concat(receipts.values().stream(), results.values().stream())
                .mapToLong(copies -> copies.size() - 1)
                .sum();
        long wrong = receipts.values().stream()
                .map(copies -> copies.get(0))
                .filter(receipt -> receipt.getRevision() == null
                        || results.getOrDefault(keyOf(receipt), List.of()).stream()
                                .anyMatch(result -> isWrong(result, receipt)))
                .count();
        return new Audit(
                dataAfter.size(),
                count(all, Status.COMPLETED),
                count(all, Status.SUPERSEDED),
                lost().size(),
                duplicated,
                wrong);
    }

    private boolean isWrong(ResultEvent result, Receipt receipt) {
        if (result.getStatus() == Status.SUPERSEDED) {
            return receipt.getEventId().equals(lastEventOf.get(receipt.getDataset()));
        }
        return !Cases.essence(result, deployment.store())
                .equals(dataAfter.get(receipt.getEventId()).get());
    }

    private static long count(List<ResultEvent> results, Status status) {
        return results.stream().filter(result -> result.getStatus() == status).count();
    }

    private static String keyOf(Receipt receipt) {
        return ResultEvents.key(receipt.getDataset(), receipt.getRevision());
    }

    private Map<String, List<Receipt>> receipts() {
        return deployment.events(Topic.RECEIPTS, Receipt.class).stream()
                .filter(receipt -> dataAfter.containsKey(receipt.getEventId()))
                .collect(Collectors.groupingBy(Receipt::getEventId));
    }

    private Map<String, List<ResultEvent>> results() {
        return deployment.events(Topic.RESULTS, ResultEvent.class).stream()
                .filter(result -> lastEventOf.containsKey(result.getDataset()))
                .collect(Collectors.groupingBy(result -> ResultEvents.key(result.getDataset(), result.getRevision())));
    }
}
