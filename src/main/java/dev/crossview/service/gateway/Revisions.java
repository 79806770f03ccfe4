package dev.crossview.service.gateway;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Scheduler;
import dev.crossview.analysis.Analysis;
import dev.crossview.analysis.Result;
import dev.crossview.event.Names;
import dev.crossview.event.ResultEvents;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.CatalogEntry;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.TestRecord;
import dev.crossview.report.HtmlReport;
import dev.crossview.screen.ScreenResult;
import dev.crossview.service.bus.Bus;
import dev.crossview.service.client.StoredResults;
import dev.crossview.service.gateway.DatasetIndex.Ended;
import dev.crossview.service.gateway.Replies.Dataset;
import dev.crossview.service.gateway.Replies.Revision;
import dev.crossview.service.http.Problem;
import dev.crossview.service.kafka.BrokerException;
import dev.crossview.store.Store;
import dev.crossview.store.StoreException;
import io.micronaut.http.HttpStatus;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;

/** Answers questions about datasets and their revisions, as of the moment they are asked. */
final class Revisions {
    private static final String LATEST = "latest";

    /** A full null of more statistics than this stays in the store, since an answer is built in memory. */
    private static final int LARGEST_NULL = 1_000_000;

    private final TopicFollower follower;
    private final Bus bus;
    private final Store store;

    /** A client asks for a screen's pages one after another. */
    private final Cache<Ended, ScreenResult> screens = Caffeine.newBuilder()
            .maximumSize(4)
            .softValues()
            .expireAfterAccess(Duration.ofMinutes(1))
            .scheduler(Scheduler.systemScheduler())
            .build();

    Revisions(TopicFollower follower, Bus bus, Store store) {
        this.follower = follower;
        this.bus = bus;
        this.store = store;
    }

    List<Dataset> datasets() {
        follower.catchUp();
        return follower.read(index ->
                index.datasets().stream().map(entry -> describe(entry, index)).toList());
    }

    Dataset dataset(String name) {
        follower.catchUp();
        return follower.read(index -> describe(entry(name, index), index));
    }

    List<Revision> newest(String dataset, int most) {
        follower.catchUp();
        return follower.read(index -> {
            long last = entry(dataset, index).getRevision();
            return LongStream.rangeClosed(Math.max(1, last - most + 1), last)
                    .mapToObj(number -> index.revision(dataset, number))
                    .toList();
        });
    }

    /** A revision by number or as "latest", once it has ended or the wait is over. "latest" moves with changes. */
    Revision revision(String dataset, String which, Duration wait) {
        follower.catchUp();
        follower.await(
                wait,
                index -> index.ended(dataset, number(dataset, which, index)).isPresent());
        return follower.read(index -> index.revision(dataset, number(dataset, which, index)));
    }

    /** The final record of a revision that has ended, with what the store holds of it, unless it is a screen's. */
    Optional<ResultEvent> result(String dataset, Revision revision) {
        return follower.read(index -> index.ended(dataset, revision.revision()))
                .map(this::fetch)
                .map(this::whole);
    }

    /** Empty unless the revision is a completed screen. */
    Optional<ScreenResult> screen(String dataset, Revision revision) {
        return follower.read(index -> index.ended(dataset, revision.revision()))
                .filter(ended -> revision.screen() != null)
                .map(ended -> screens.get(ended, absent -> StoredResults.screen(fetch(ended), store)));
    }

    /** The page of a completed analysis. It does without the nodes if the store no longer has the fits. */
    String report(ResultEvent event) {
        Result result = ResultEvents.toResult(event);
        try {
            return HtmlReport.renderWithNodes(Analysis.of(result, StoredResults.fits(event, store)));
        } catch (StoreException e) {
            return HtmlReport.render(result);
        }
    }

    private ResultEvent whole(ResultEvent event) {
        long statistics =
                event.getTests().stream().mapToLong(TestRecord::getPermutations).sum();
        return statistics > LARGEST_NULL ? event : StoredResults.whole(event, store);
    }

    private ResultEvent fetch(Ended ended) {
        Map<String, Object> config = bus.kafka().consumer();
        config.put("max.poll.records", 1);
        config.put("max.partition.fetch.bytes", 1);
        KafkaConsumer<String, byte[]> consumer = new KafkaConsumer<>(config);
        try {
            consumer.assign(List.of(ended.partition()));
            consumer.seek(ended.partition(), ended.offset());
            for (ConsumerRecord<String, byte[]> found : consumer.poll(TopicFollower.PATIENCE)) {
                if (found.offset() != ended.offset()) {
                    throw new Problem(HttpStatus.GONE, "RESULT_GONE", "Kafka no longer has this result.");
                }
                return (ResultEvent) bus.decode(Topic.RESULTS, found.value(), found.headers());
            }
            throw new BrokerException("Kafka did not give the record of a result.", null);
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private static Dataset describe(CatalogEntry entry, DatasetIndex index) {
        return Dataset.of(entry, index.revision(entry.getDataset(), entry.getRevision()));
    }

    private static CatalogEntry entry(String dataset, DatasetIndex index) {
        return index.dataset(Names.dataset(dataset))
                .orElseThrow(() ->
                        new Problem(HttpStatus.NOT_FOUND, "NO_SUCH_DATASET", "There is no dataset '" + dataset + "'."));
    }

    private static long number(String dataset, String which, DatasetIndex index) {
        long last = entry(dataset, index).getRevision();
        long number = which.equals(LATEST) ? last : which.matches("\\d{1,18}") ? Long.parseLong(which) : 0;
        if (number < 1 || number > last) {
            throw new Problem(
                    HttpStatus.NOT_FOUND, "NO_SUCH_REVISION", "The revisions are 1 to " + last + ", and 'latest'.");
        }
        if (index.isForgotten(dataset, number)) {
            throw new Problem(HttpStatus.GONE, "RESULT_GONE", "So old a result is only on the results topic.");
        }
        return number;
    }
}
