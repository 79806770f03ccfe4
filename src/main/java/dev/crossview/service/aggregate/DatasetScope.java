package dev.crossview.service.aggregate;

import dev.crossview.event.ResultEvents;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.ProgressEvent;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.RevisionEvent;
import dev.crossview.event.avro.Stage;
import dev.crossview.event.avro.Status;
import dev.crossview.service.bus.Outgoing;
import dev.crossview.service.bus.RoleContext;
import dev.crossview.service.bus.TooLargeException;
import dev.crossview.service.bus.Topics;
import dev.crossview.service.monitor.Logging;
import dev.crossview.service.stateful.Step;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** One dataset's part of the aggregator's state and output, during one step. */
record DatasetScope(String dataset, RoleContext context, Step step) {
    private static final Logger LOG = LoggerFactory.getLogger(Aggregator.class);

    /** The workers' answers are kept apart from the state that every batch rewrites. */
    void hold(String name, SpecificRecord answer) {
        step.put(key(name), answer);
    }

    <T extends SpecificRecord> Optional<T> held(String name, Class<T> type) {
        return step.get(key(name), type);
    }

    /** In the order of their names. */
    <T extends SpecificRecord> List<T> allHeld(String prefix, Class<T> type) {
        return step.keys(key(prefix)).stream()
                .map(key -> step.get(key, type).orElseThrow())
                .toList();
    }

    boolean holds(String name) {
        return step.has(key(name));
    }

    int countHeld(String prefix) {
        return step.keys(key(prefix)).size();
    }

    void releaseAllBut(String name) {
        step.keys(key("")).stream().filter(key -> !key.equals(key(name))).forEach(step::delete);
    }

    void release(String name) {
        step.delete(key(name));
    }

    void releaseAll() {
        step.keys(key("")).forEach(step::delete);
    }

    private String key(String name) {
        return "held/" + dataset + "/" + name;
    }

    /** Partitions are counted from the dataset's own, so that small jobs do not all start on one worker. */
    void sendTask(Topic topic, int partition, long revision, SpecificRecord task) {
        int partitions = context.partitionsOf(topic);
        step.send(context.bus()
                .outgoing(topic, dataset, task)
                .onPartition((Topics.partitionOf(dataset, partitions) + partition) % partitions)
                .forRevision(revision));
    }

    void report(long revision, Stage stage, int done, int total) {
        step.send(context.about(dataset, Topic.PROGRESS, new ProgressEvent(dataset, revision, stage, done, total)));
    }

    void publish(RevisionEvent revision, ResultEvent result) {
        Outgoing out = context.about(dataset, Topic.RESULTS, ResultEvents.key(dataset, result.getRevision()), result);
        if (context.settings().resultsAsJson()) {
            byte[] json = TooLargeException.check(context.bus().codec().encodeJson(result));
            out = out.withValue(json);
        }
        step.send(out);
        Duration took = Duration.ofMillis(Math.max(0, step.now() - revision.getReceivedAt()));
        context.metrics().analysisEnded(result.getStatus().name(), took);
        try (Logging.Scope ignored = Logging.about(dataset, result.getRevision())) {
            LOG.atLevel(result.getStatus() == Status.SUPERSEDED ? Level.DEBUG : Level.INFO)
                    .log(
                            "{} after {} ms{}",
                            result.getStatus(),
                            took.toMillis(),
                            result.getError() == null
                                    ? ""
                                    : ": " + result.getError().getMessage());
        }
    }
}
