package dev.crossview.service;

import dev.crossview.event.Failures;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.event.avro.Failure;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.SetOptions;
import dev.crossview.service.aggregate.Aggregator;
import dev.crossview.service.bus.Bus;
import dev.crossview.service.bus.Incoming;
import dev.crossview.service.bus.Outgoing;
import dev.crossview.service.bus.Role;
import dev.crossview.service.bus.RoleContext;
import dev.crossview.service.bus.ServiceSettings;
import dev.crossview.service.client.ChangeBuilder;
import dev.crossview.service.coordinator.Coordinator;
import dev.crossview.service.fit.FitJob;
import dev.crossview.service.kafka.KafkaSettings;
import dev.crossview.service.kafka.TopicSpec;
import dev.crossview.service.monitor.Health;
import dev.crossview.service.monitor.Metrics;
import dev.crossview.service.permute.PermuteJob;
import dev.crossview.service.stateful.Shard;
import dev.crossview.service.worker.Job;
import dev.crossview.store.Store;
import dev.crossview.store.StoreException;
import dev.crossview.view.InputException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;

/**
 * The real machines and jobs with no broker, threads or clock. Records wait until a test delivers them, in any order
 * and as often as it likes.
 */
public final class Brokerless {
    private final RoleContext context;
    private final Store store;
    private final Map<Role, Shard> shards = new EnumMap<>(Role.class);
    private final Map<Role, Job> jobs = new EnumMap<>(Role.class);
    private final List<Outgoing> log = new ArrayList<>();
    private final List<Outgoing> waiting = new ArrayList<>();
    private long now = 1_000_000_000;

    public Brokerless(Path storeDirectory, Map<String, String> settings) {
        this(storeDirectory, context(settings));
    }

    public Brokerless(Path storeDirectory, RoleContext context) {
        this.context = context;
        store = Store.open(storeDirectory.toString());
        shards.put(Role.COORDINATOR, new Shard(new Coordinator(context), this::post));
        shards.put(Role.AGGREGATE, new Shard(new Aggregator(context), this::post));
        jobs.put(Role.FIT, new FitJob(Store.open(storeDirectory.toString()), context));
        jobs.put(Role.PERMUTE, new PermuteJob(Store.open(storeDirectory.toString()), context));
    }

    public static RoleContext context(Map<String, String> changes) {
        ServiceSettings settings = ServiceSettings.defaults()
                .with(Map.of("partitions", "2", "shards", "1", "threads", "1"))
                .with(changes);
        Bus bus = Bus.of(KafkaSettings.of("127.0.0.1:1"), "");
        Map<String, Integer> partitions = bus.topics().specs(settings.partitions(), settings.shards()).stream()
                .collect(Collectors.toMap(TopicSpec::name, TopicSpec::partitions));
        return new RoleContext(bus, partitions, settings, new Health(), new Metrics());
    }

    public Store store() {
        return store;
    }

    public Shard shard(Role role) {
        return shards.get(role);
    }

    public Map<String, byte[]> state(Role role) {
        return shards.get(role).state();
    }

    /** Sends changes to the dataset {@code d}, and lets the coordinator take them in. */
    public void send(String id, Object... changes) {
        deliver(Topic.DATASETS, new DatasetEvent("d", id, List.of(changes)));
    }

    public void send(String id, Cases.Case analysis) {
        List<Object> changes =
                new ArrayList<>(List.of(new SetOptions(analysis.options().given())));
        analysis.views().forEach(view -> changes.add(ChangeBuilder.setView(view, store)));
        send(id, changes.toArray());
    }

    public void deliver(Topic topic, SpecificRecord event) {
        deliver(context.about("d", topic, event));
    }

    /** Has the role that reads it take a record, whether or not it did so before. */
    public void deliver(Outgoing record) {
        waiting.removeIf(other -> other == record);
        Role role = readerOf(record).orElseThrow();
        SpecificRecord event = decode(record);
        if (shards.containsKey(role)) {
            shards.get(role).accept(event, new Incoming(record.topic(), record.partition(), 0, "d", null), now);
            return;
        }
        Job.Work work = jobs.get(role).plan(event);
        try {
            work.compute().get().forEach(answer -> post(context.about(work.dataset(), work.answerTopic(), answer)));
        } catch (InputException e) {
            post(context.about(work.dataset(), work.answerTopic(), work.refuse().apply(Failures.of(e))));
        } catch (StoreException e) {
            refuse(record, Failures.of(Failures.STORE_DAMAGED, e.getMessage()));
        }
    }

    /** Answers a task as a worker does that has given it up. */
    public void refuse(Outgoing task, Failure failure) {
        waiting.removeIf(other -> other == task);
        Job.Work work = jobs.get(readerOf(task).orElseThrow()).plan(decode(task));
        post(context.about(work.dataset(), work.answerTopic(), work.refuse().apply(failure)));
    }

    /** Delivers records in order, until all that wait are on the given topics. */
    public void runBut(Topic... held) {
        Predicate<Outgoing> free = record -> !List.of(held).contains(topicOf(record));
        while (waiting.stream().anyMatch(free)) {
            deliver(waiting.stream().filter(free).findFirst().orElseThrow());
        }
    }

    public void run() {
        runBut();
    }

    /** Delivers everything, with the workers' tasks and answers in any order and a quarter of them twice. */
    public void runInDisorder(Random random) {
        while (!waiting.isEmpty()) {
            Outgoing record = waiting.get(random.nextInt(waiting.size()));
            boolean transactional = topicOf(record) == Topic.REVISIONS;
            deliver(transactional ? waiting(Topic.REVISIONS).get(0) : record);
            if (!transactional && random.nextInt(4) == 0) {
                waiting.add(record);
            }
        }
    }

    public List<Outgoing> waiting(Topic topic) {
        return waiting.stream().filter(record -> topicOf(record) == topic).toList();
    }

    /** Takes a topic's waiting records away, as if they had expired. */
    public List<Outgoing> lose(Topic topic) {
        List<Outgoing> lost = waiting(topic);
        waiting.removeAll(lost);
        return lost;
    }

    /** Moves the clock, and fires what is then due. */
    public void pass(Duration time) {
        now += time.toMillis();
        shards.values().forEach(shard -> shard.wake(now));
    }

    /** Every record that was ever sent on a topic. */
    public List<Outgoing> sent(Topic topic) {
        return log.stream().filter(record -> topicOf(record) == topic).toList();
    }

    public <T> List<T> sent(Topic topic, Class<T> type) {
        return sent(topic).stream().map(this::decode).map(type::cast).toList();
    }

    public List<ResultEvent> results() {
        return sent(Topic.RESULTS, ResultEvent.class);
    }

    /** Such as {@code 1 SUPERSEDED}. */
    public List<String> endings() {
        return results().stream()
                .map(result -> result.getRevision() + " " + result.getStatus())
                .toList();
    }

    public SpecificRecord decode(Outgoing record) {
        return context.bus().decode(topicOf(record), record.value(), record.headers());
    }

    private void post(Outgoing record) {
        log.add(record);
        readerOf(record).ifPresent(role -> waiting.add(record));
    }

    private Topic topicOf(Outgoing record) {
        return context.bus().topics().named(record.topic()).orElseThrow();
    }

    private Optional<Role> readerOf(Outgoing record) {
        return Arrays.stream(Role.values())
                .filter(role -> role.inputs().contains(topicOf(record)))
                .findFirst();
    }
}
