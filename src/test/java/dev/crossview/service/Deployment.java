package dev.crossview.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.Progress;
import dev.crossview.event.SchemaRegistry;
import dev.crossview.event.Topic;
import dev.crossview.event.Versions;
import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.event.avro.DeadLetter;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.SetOptions;
import dev.crossview.service.bus.Bus;
import dev.crossview.service.bus.Outgoing;
import dev.crossview.service.bus.Role;
import dev.crossview.service.bus.RoleContext;
import dev.crossview.service.bus.RunningRole;
import dev.crossview.service.bus.Sender;
import dev.crossview.service.bus.ServiceSettings;
import dev.crossview.service.bus.Topics;
import dev.crossview.service.client.ChangeBuilder;
import dev.crossview.service.client.Client;
import dev.crossview.service.client.DeadLetters;
import dev.crossview.service.client.Published;
import dev.crossview.service.client.TopicReader;
import dev.crossview.service.fit.FitJob;
import dev.crossview.service.kafka.KafkaSettings;
import dev.crossview.service.kafka.TestBroker;
import dev.crossview.service.kafka.TopicAdmin;
import dev.crossview.service.monitor.Health;
import dev.crossview.service.monitor.Metrics;
import dev.crossview.service.permute.PermuteJob;
import dev.crossview.service.worker.Job;
import dev.crossview.service.worker.Worker;
import dev.crossview.store.Store;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/** A deployment for one test: its own topics on the shared broker, its own store, and whichever roles it starts. */
public final class Deployment implements AutoCloseable {
    public static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Bus bus;
    private final Path storeDirectory;
    private final ServiceSettings settings;
    private final Deque<AutoCloseable> open = new ArrayDeque<>();
    private final Health health = new Health();
    private final Store store;
    private final Client client;
    private final Sender sender;

    /** Creates the topics and starts no role. Settings go by the names of their flags. */
    public Deployment(Path storeDirectory, Map<String, String> settings) {
        this(TestBroker.shared(), storeDirectory, settings);
    }

    public Deployment(KafkaSettings kafka, Path storeDirectory, Map<String, String> settings) {
        this(kafka, null, storeDirectory, settings);
    }

    public Deployment(KafkaSettings kafka, SchemaRegistry registry, Path storeDirectory, Map<String, String> settings) {
        bus = new Bus(kafka, new Topics(TestBroker.uniquePrefix()), Versions.codec(registry));
        this.storeDirectory = storeDirectory;
        this.settings = ServiceSettings.defaults()
                .with(Map.of("partitions", "2", "shards", "1"))
                .with(settings);
        TopicAdmin.create(kafka, bus.topics().specs(this.settings.partitions(), this.settings.shards()));
        store = own(Store.open(storeDirectory.toString()));
        client = own(new Client(bus, PATIENCE, notice -> {}));
        sender = own(new Sender(kafka, PATIENCE));
    }

    public static Deployment withAllRoles(Path storeDirectory, Map<String, String> settings) {
        Deployment deployment = new Deployment(storeDirectory, settings);
        deployment.start(Role.values());
        return deployment;
    }

    /** Closes something along with the deployment. */
    public <T extends AutoCloseable> T own(T resource) {
        open.push(resource);
        return resource;
    }

    /** Starts roles in this process, with store caches of their own. */
    public Services start(Role... roles) {
        Store own = own(Store.open(storeDirectory.toString()));
        return own(Services.start(Set.of(roles), bus, own, settings, health, new Metrics()));
    }

    /** Starts a real worker whose job a test has tampered with. */
    public RunningRole startWorker(Role role, UnaryOperator<Job> tamper) {
        RoleContext context = context();
        Store own = own(Store.open(storeDirectory.toString()));
        Job job = role == Role.FIT ? new FitJob(own, context) : new PermuteJob(own, context);
        return own(Worker.start(role, tamper.apply(job), context));
    }

    public RoleContext context() {
        Map<String, Integer> partitions =
                TopicAdmin.check(bus.kafka(), bus.topics().specs(settings.partitions(), settings.shards()));
        return new RoleContext(bus, partitions, settings, health, new Metrics());
    }

    /** Moves a stopped role back to the start of its topics, as when its offsets expire. */
    public void loseOffsets(Role role) {
        try (Admin admin = Admin.create(bus.kafka().admin())) {
            List<String> group = List.of(bus.topics().group(role));
            await().atMost(PATIENCE)
                    .pollDelay(Duration.ZERO)
                    .ignoreExceptions()
                    .untilAsserted(() -> admin.deleteConsumerGroups(group).all().get());
        }
    }

    public Bus bus() {
        return bus;
    }

    public Store store() {
        return store;
    }

    public Client client() {
        return client;
    }

    public Health health() {
        return health;
    }

    /** The flags that point a command at this deployment. */
    public List<String> flags() {
        return List.of(
                "--bootstrap-servers=" + bus.kafka().bootstrapServers(),
                "--topic-prefix=" + bus.topics().prefix(),
                "--store=" + storeDirectory);
    }

    /** The event that sets a whole dataset. */
    public DatasetEvent event(String dataset, List<NamedView> views, Options options) {
        List<Object> changes = new ArrayList<>(List.of(new SetOptions(options.asMap())));
        views.forEach(view -> changes.add(ChangeBuilder.setView(view, store)));
        return ChangeBuilder.event(dataset, changes);
    }

    public ResultEvent analyse(String dataset, List<NamedView> views, Options options) {
        return change(dataset, event(dataset, views, options).getChanges().toArray())
                .result();
    }

    public Published change(String dataset, Object... changes) {
        return client.publish(new DatasetEvent(dataset, null, List.of(changes)), Progress.SILENT);
    }

    public void sendRaw(Topic topic, int partition, String key, byte[] value) {
        sender.send(new Outgoing(bus.topics().name(topic), partition, key, value));
    }

    /** Every event that a topic holds now. */
    public <T> List<T> events(Topic topic, Class<T> type) {
        List<T> events = new ArrayList<>();
        try (TopicReader reader = new TopicReader(bus, null, List.of(topic), PATIENCE)) {
            reader.rewind().catchUp(event -> events.add(type.cast(event)));
        }
        return events;
    }

    /** Waits for the first event of a topic that passes a test. */
    public <T> T first(Topic topic, Class<T> type, Predicate<T> wanted) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        try (TopicReader reader = new TopicReader(bus, null, List.of(topic), PATIENCE).rewind()) {
            while (System.nanoTime() < deadline) {
                for (SpecificRecord event : reader.poll(Duration.ofMillis(100))) {
                    if (wanted.test(type.cast(event))) {
                        return type.cast(event);
                    }
                }
            }
        }
        throw new AssertionError("Nothing suitable came on " + topic + "; dead letters: " + deadLetters());
    }

    public ResultEvent result(String dataset, long revision) {
        return first(
                Topic.RESULTS,
                ResultEvent.class,
                result -> result.getDataset().equals(dataset) && result.getRevision() == revision);
    }

    public List<ResultEvent> results(String dataset) {
        List<ResultEvent> results = new ArrayList<>();
        client.results(dataset, false, record -> results.add(record.event()));
        return results;
    }

    public List<DeadLetter> deadLetters() {
        return new DeadLetters(bus, PATIENCE).list();
    }

    /** The end offsets of a role's topics less its group's commits, as an autoscaler reckons it. */
    public long lag(Role role) throws Exception {
        try (Admin admin = Admin.create(bus.kafka().admin());
                KafkaConsumer<String, byte[]> consumer =
                        new KafkaConsumer<>(bus.kafka().consumer())) {
            Map<TopicPartition, OffsetAndMetadata> committed = admin.listConsumerGroupOffsets(
                            bus.topics().group(role))
                    .partitionsToOffsetAndMetadata()
                    .get();
            Map<TopicPartition, OffsetSpec> latest = role.inputs().stream()
                    .flatMap(topic -> partitions(consumer, bus.topics().name(topic)).stream())
                    .collect(Collectors.toMap(partition -> partition, partition -> OffsetSpec.latest()));
            return admin.listOffsets(latest).all().get().entrySet().stream()
                    .mapToLong(end -> end.getValue().offset()
                            - committed
                                    .getOrDefault(end.getKey(), new OffsetAndMetadata(0))
                                    .offset())
                    .sum();
        }
    }

    /** The keys that a stateful role holds for its datasets, by its changelog. */
    public Set<String> stateKeys(Role role) {
        Set<String> keys = new TreeSet<>();
        try (KafkaConsumer<String, byte[]> consumer =
                new KafkaConsumer<>(bus.kafka().consumer())) {
            consumer.assign(partitions(consumer, bus.topics().changelog(role)));
            Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
            while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
                for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofMillis(50))) {
                    keys.remove(record.key());
                    if (record.value() != null && !record.key().startsWith("read/")) {
                        keys.add(record.key());
                    }
                }
            }
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
        return keys;
    }

    private static List<TopicPartition> partitions(KafkaConsumer<?, ?> consumer, String topic) {
        return consumer.partitionsFor(topic).stream()
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList();
    }

    /** Once no task or answer is left unread, the dataset must have one final record, equal to the direct result. */
    public void assertOneResult(String dataset, Cases.Case expected) {
        result(dataset, 1);
        await().atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .until(() -> lag(Role.PERMUTE) == 0 && lag(Role.AGGREGATE) == 0);
        List<ResultEvent> results = results(dataset);
        assertThat(results).hasSize(1);
        assertThat(Cases.essence(results.get(0), store)).isEqualTo(Cases.essence(expected.direct()));
    }

    @Override
    public void close() throws Exception {
        while (!open.isEmpty()) {
            open.pop().close();
        }
    }
}
