package dev.crossview.service.gateway;

import dev.crossview.event.avro.CatalogEntry;
import dev.crossview.event.avro.ProgressEvent;
import dev.crossview.event.avro.Receipt;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.service.gateway.Replies.Progress;
import dev.crossview.service.gateway.Replies.Revision;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.TopicPartition;

/** What the topics say about each dataset. Whole results stay in Kafka. Used only under {@link TopicFollower}'s lock. */
final class DatasetIndex {
    static final int REVISIONS_KEPT = 10_000;
    static final int RECEIPTS_KEPT = 50_000;

    /** A revision's final record: its summary, and where the rest is. */
    record Ended(Revision summary, TopicPartition partition, long offset) {}

    private final NavigableMap<String, CatalogEntry> catalog = new TreeMap<>();
    private final Map<String, NavigableMap<Long, Ended>> results = new HashMap<>();
    private final Map<String, ProgressEvent> progress = new HashMap<>();
    private final Map<List<String>, Receipt> receipts = new LinkedHashMap<>();

    void add(SpecificRecord event, TopicPartition partition, long offset) {
        if (event instanceof CatalogEntry entry) {
            catalog.put(entry.getDataset(), entry);
        } else if (event instanceof ProgressEvent step) {
            progress.put(step.getDataset(), step);
        } else if (event instanceof Receipt receipt) {
            receipts.put(List.of(receipt.getDataset(), receipt.getEventId()), receipt);
            if (receipts.size() > RECEIPTS_KEPT) {
                receipts.remove(receipts.keySet().iterator().next());
            }
        } else if (event instanceof ResultEvent result) {
            NavigableMap<Long, Ended> ended = results.computeIfAbsent(result.getDataset(), name -> new TreeMap<>());
            ended.put(result.getRevision(), new Ended(Revision.of(result), partition, offset));
            if (ended.size() > REVISIONS_KEPT) {
                ended.pollFirstEntry();
            }
        }
    }

    void delete(String dataset) {
        catalog.remove(dataset);
    }

    List<CatalogEntry> datasets() {
        return List.copyOf(catalog.values());
    }

    Optional<CatalogEntry> dataset(String name) {
        return Optional.ofNullable(catalog.get(name));
    }

    Optional<Receipt> receipt(String dataset, String eventId) {
        return Optional.ofNullable(receipts.get(List.of(dataset, eventId)));
    }

    Optional<Ended> ended(String dataset, long revision) {
        return Optional.ofNullable(results.get(dataset)).map(ended -> ended.get(revision));
    }

    /** Whether a revision that has a number is neither on record nor still to end. */
    boolean isForgotten(String dataset, long revision) {
        NavigableMap<Long, Ended> ended = results.get(dataset);
        return ended != null && ended.size() == REVISIONS_KEPT && revision < ended.firstKey();
    }

    Revision revision(String dataset, long number) {
        ProgressEvent step = progress.get(dataset);
        Progress running = step == null || step.getRevision() != number
                ? null
                : new Progress(step.getStage().name(), step.getDone(), step.getTotal());
        return ended(dataset, number).map(Ended::summary).orElseGet(() -> Revision.unfinished(number, running));
    }
}
