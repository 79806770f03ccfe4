package dev.crossview.service.client;

import static java.util.Objects.requireNonNull;

import dev.crossview.analysis.Progress;
import dev.crossview.event.Names;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.event.avro.ProgressEvent;
import dev.crossview.event.avro.Receipt;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.Stage;
import dev.crossview.event.avro.Verdict;
import dev.crossview.service.bus.Bus;
import dev.crossview.service.bus.OutageException;
import dev.crossview.service.bus.Outgoing;
import dev.crossview.service.bus.Role;
import dev.crossview.service.bus.Sender;
import dev.crossview.service.kafka.BrokerException;
import dev.crossview.service.kafka.KafkaSettings;
import dev.crossview.service.kafka.TopicAdmin;
import dev.crossview.service.kafka.TopicSpec;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Publishes to one deployment and waits on it. Safe for many threads. Absence ends in a {@link BrokerException}. */
public final class Client implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(250);
    private static final Duration LONGEST_CHECK = Duration.ofSeconds(15);
    private static final List<Topic> ANSWERS = List.of(Topic.RECEIPTS, Topic.PROGRESS, Topic.RESULTS);

    private final Bus bus;
    private final Duration patience;
    private final Consumer<String> notices;
    private final Sender sender;

    /**
     * @param patience how long to wait for a broker or a role that is absent; for one at work there is no limit
     * @param notices hears what is being waited for
     */
    public Client(Bus bus, Duration patience, Consumer<String> notices) {
        this.bus = bus;
        this.patience = patience;
        this.notices = notices;
        sender = new Sender(bus.kafka(), patience);
    }

    /** Fails with a plain reason if Kafka is absent, refuses the login or lacks the topics. */
    public static void check(Bus bus) {
        check(bus, LONGEST_CHECK);
    }

    /** The same, but gives up sooner if the patience is short. */
    public static void check(Bus bus, Duration patience) {
        Map<String, String> properties = new HashMap<>(bus.kafka().properties());
        if (!bus.kafka().admin().containsKey("request.timeout.ms")) {
            properties.put(
                    "admin.request.timeout.ms", Long.toString(Math.min(LONGEST_CHECK.toMillis(), patience.toMillis())));
        }
        TopicAdmin.check(
                new KafkaSettings(bus.kafka().bootstrapServers(), properties),
                List.of(new TopicSpec(bus.topics().name(Topic.DATASETS), 1, Map.of())));
    }

    /** Returns once Kafka has the event. */
    public void send(DatasetEvent event) {
        Outgoing out = bus.outgoing(Topic.DATASETS, Names.dataset(event.getDataset()), event);
        try {
            sender.send(out);
        } catch (OutageException e) {
            throw new BrokerException(
                    "Kafka at " + bus.kafka().bootstrapServers() + " did not take the event: " + e.getMessage(), e);
        }
    }

    /** Returns the event's id, once Kafka has it. */
    public String send(ChangeSet changes) {
        DatasetEvent event = identified(changes.event());
        send(event);
        return event.getId();
    }

    /**
     * Sends an event and waits for its receipt and its revision's final record. One without an id is given a new one,
     * and is quicker: it cannot be a repeat, whose record would have to be searched for.
     */
    public Published publish(DatasetEvent given, Progress progress) {
        boolean mayBeRepeat = given.getId() != null;
        DatasetEvent event = identified(given);
        Names.eventId(event.getId());
        try (TopicReader reader = new TopicReader(bus, Names.dataset(event.getDataset()), ANSWERS, patience);
                RoleLiveness liveness = new RoleLiveness(bus, patience, notices)) {
            send(event);
            Exchange exchange = new Exchange(event, progress);
            boolean rewound = false;
            while (!exchange.isOver()) {
                if (exchange.hear(reader.poll(POLL))) {
                    liveness.heard();
                } else {
                    liveness.require(exchange.needs());
                }
                if (!rewound && !exchange.isOver() && exchange.mayHaveEndedBefore(mayBeRepeat)) {
                    rewound = true;
                    reader.rewind().catchUp(old -> exchange.hear(List.of(old)));
                }
            }
            return exchange.published();
        }
    }

    public Published publish(ChangeSet changes, Progress progress) {
        return publish(changes.event(), progress);
    }

    private static DatasetEvent identified(DatasetEvent event) {
        return event.getId() == null ? ChangeBuilder.event(event.getDataset(), event.getChanges()) : event;
    }

    /** Hands over a dataset's final records, oldest first. If it follows, it returns only by an exception. */
    public void results(String dataset, boolean follow, Consumer<FinalRecord> listener) {
        Consumer<SpecificRecord> own = event -> {
            if (event instanceof ResultEvent result && result.getDataset().equals(dataset)) {
                listener.accept(new FinalRecord(result));
            }
        };
        try (TopicReader reader = new TopicReader(bus, Names.dataset(dataset), List.of(Topic.RESULTS), patience);
                RoleLiveness liveness = new RoleLiveness(bus, patience, notices)) {
            reader.rewind().catchUp(own);
            while (follow) {
                reader.poll(POLL).forEach(own);
                liveness.require();
            }
        }
    }

    @Override
    public void close() {
        sender.close();
    }

    /** What has been heard in answer to one event. Its receipt and its result are on two topics, and come in any order. */
    private static final class Exchange {
        private final DatasetEvent sent;

        private final Progress progress;

        private final Map<Long, ResultEvent> results = new HashMap<>();
        private @Nullable Receipt receipt;
        private @Nullable ProgressEvent latest;

        Exchange(DatasetEvent sent, Progress progress) {
            this.sent = sent;
            this.progress = progress;
        }

        /** Whether any of the events concerned the dataset. */
        boolean hear(List<SpecificRecord> events) {
            boolean heard = false;
            for (SpecificRecord event : events) {
                if (sent.getDataset()
                        .equals(event.get(event.getSchema().getField("dataset").pos()))) {
                    heard = true;
                    note(event);
                }
            }
            return heard;
        }

        private void note(SpecificRecord event) {
            if (event instanceof Receipt given
                    && receipt == null
                    && given.getEventId().equals(sent.getId())) {
                receipt = given;
                report();
            } else if (event instanceof ResultEvent result && (receipt == null || isOwn(result.getRevision()))) {
                results.put(result.getRevision(), result);
            } else if (event instanceof ProgressEvent step) {
                latest = step;
                report();
            }
        }

        private void report() {
            if (latest != null && isOwn(latest.getRevision())) {
                progress.report(Progress.Stage.valueOf(latest.getStage().name()), latest.getDone(), latest.getTotal());
            }
        }

        private boolean isOwn(long revision) {
            return receipt != null && Objects.equals(receipt.getRevision(), revision);
        }

        boolean isOver() {
            return receipt != null && (receipt.getRevision() == null || results.containsKey(receipt.getRevision()));
        }

        /** An event that alters nothing, or is repeated, points to a revision that may have ended long ago. */
        boolean mayHaveEndedBefore(boolean mayBeRepeat) {
            return receipt != null && (mayBeRepeat || receipt.getStatus() == Verdict.UNCHANGED);
        }

        Role[] needs() {
            if (receipt == null) {
                return new Role[] {Role.COORDINATOR, Role.FIT};
            }
            if (latest == null) {
                return new Role[] {Role.AGGREGATE};
            }
            return new Role[] {Role.AGGREGATE, latest.getStage() == Stage.FITTING ? Role.FIT : Role.PERMUTE};
        }

        Published published() {
            return new Published(requireNonNull(receipt), results.get(receipt.getRevision()));
        }
    }
}
