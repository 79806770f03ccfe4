package dev.crossview.service.client;

import dev.crossview.analysis.Progress;
import dev.crossview.event.Names;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.service.bus.Bus;
import dev.crossview.service.bus.OutageException;
import dev.crossview.service.bus.Outgoing;
import dev.crossview.service.bus.Sender;
import dev.crossview.service.kafka.BrokerException;
import dev.crossview.service.kafka.KafkaSettings;
import dev.crossview.service.kafka.TopicAdmin;
import dev.crossview.service.kafka.TopicSpec;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;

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
}
