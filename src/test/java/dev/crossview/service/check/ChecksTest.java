package dev.crossview.service.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import dev.crossview.Program;
import dev.crossview.cli.Main;
import dev.crossview.event.SchemaRegistry;
import dev.crossview.event.Topic;
import dev.crossview.service.bus.Bus;
import dev.crossview.service.bus.Role;
import dev.crossview.service.bus.ServiceSettings;
import dev.crossview.service.bus.Topics;
import dev.crossview.service.check.Finding.Status;
import dev.crossview.service.kafka.KafkaSettings;
import dev.crossview.service.kafka.TestBroker;
import dev.crossview.service.kafka.TopicAdmin;
import dev.crossview.service.kafka.TopicSpec;
import dev.crossview.service.monitor.Health;
import dev.crossview.store.Store;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChecksTest {
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    private final KafkaSettings kafka = TestBroker.shared();
    private final Bus bus = Bus.of(kafka, TestBroker.uniquePrefix());
    private final Topics topics = bus.topics();
    private final String datasets = topics.name(Topic.DATASETS);
    private final TopicAdmin admin = new TopicAdmin(kafka, PATIENCE);

    @AfterEach
    void close() {
        admin.close();
    }

    @Test
    void datasetsVanishWhenAllShardsGrow() {
        assertThat(checks("shards", "1").prepare()).noneMatch(Finding::blocks);
        grow(topics.specs(1, 1).stream().map(TopicSpec::name).toList());

        assertThat(only(Status.FAILED, checks("shards", "2").prepare()))
                .contains("has 1 shard,", datasets + "=2", "new --topic-prefix");
    }

    @Test
    void datasetsVanishWhenShardsGrewUnderARelease() throws Exception {
        createAsTheReleaseDid(2);
        send(topics.name(Topic.CATALOG), 1 - Topics.partitionOf("office", 2), null, "office");

        assertThat(only(Status.FAILED, checks("shards", "2").prepare())).contains("added after the dataset 'office'");
        assertThat(admin.absent(List.of(topics.shardCount()))).hasSize(1);
    }

    @Test
    void datasetsAloneHasGrownAndTheAdviceMendsIt() {
        checks("shards", "1").prepare();
        grow(List.of(datasets));
        assertThat(only(Status.FAILED, checks("shards", "1").prepare())).contains("delete " + datasets);

        TopicAdmin.await(admin.client().deleteTopics(List.of(datasets)).all());
        await().pollDelay(Duration.ZERO)
                .until(() -> !admin.absent(topics.specs(1, 1)).isEmpty());
        List<Finding> findings = checks("shards", "3").prepare();

        assertThat(findings).noneMatch(Finding::blocks);
        assertThat(only(Status.WARNING, findings)).contains("--shards 3 has no effect");
        assertThat(TopicAdmin.check(kafka, topics.specs(1, 1))).containsEntry(datasets, 1);
    }

    @Test
    void aHangingTransactionStallsItsReadersInSilence() throws Exception {
        checks("shards", "1").prepare();
        Map<String, Object> config = kafka.producer();
        config.put("transactional.id", topics.prefix() + "hanging");
        try (KafkaProducer<String, byte[]> producer = new KafkaProducer<>(config)) {
            producer.initTransactions();
            producer.beginTransaction();
            long now = System.currentTimeMillis();
            producer.send(new ProducerRecord<>(topics.name(Topic.FITS), 0, now, "young", new byte[0]))
                    .get();
            producer.send(new ProducerRecord<>(topics.name(Topic.REVISIONS), 0, now - 3_600_000, "old", new byte[0]))
                    .get();

            assertThat(checks("shards", "1").inspect().toString())
                    .contains("hangs on " + topics.name(Topic.REVISIONS) + "-0, and");
            producer.abortTransaction();
        }
        await().untilAsserted(() ->
                assertThat(checks("shards", "1").inspect().toString()).doesNotContain("hangs"));
    }

    @Test
    void anEventStampedInSecondsExpiresUnread() throws Exception {
        checks("shards", "1").prepare();
        long now = System.currentTimeMillis();

        assertThat(send(datasets, 0, now / 1000, "office").timestamp()).isGreaterThan(now - 60_000);
    }

    @Test
    void topicsOfAReleaseStartAndAreMendedUnlessTheOperatorOwnsThem() throws Exception {
        createAsTheReleaseDid(2);
        send(topics.name(Topic.CATALOG), Topics.partitionOf("office", 2), null, "office");
        String results = topics.name(Topic.RESULTS);
        admin.alter(List.of(results), "max.message.bytes", "100000", false);
        await().pollDelay(Duration.ZERO)
                .until(() -> setting(results, "max.message.bytes").equals("100000"));

        List<Finding> owned = checks("topics", "check").prepare();
        assertThat(owned).noneMatch(Finding::blocks);
        assertThat(only(Status.WARNING, owned))
                .contains("LogAppendTime on " + datasets, "segment.bytes=", "create the compacted topic");
        assertThat(setting(datasets, "message.timestamp.type")).isEqualTo("CreateTime");

        assertThat(only(Status.WARNING, checks("topics", "create").prepare()))
                .contains("max.message.bytes=1048588 on " + results + ".")
                .doesNotContain("LogAppendTime", "segment.bytes");
        await().pollDelay(Duration.ZERO).untilAsserted(() -> {
            assertThat(setting(datasets, "message.timestamp.type")).isEqualTo("LogAppendTime");
            assertThat(setting(topics.changelog(Role.AGGREGATE), "segment.bytes"))
                    .isEqualTo("52428800");
        });
    }

    @Test
    void aChangelogThatExpiresIsRefusedBeforeAnythingIsCreated() {
        String changelog = topics.changelog(Role.COORDINATOR);
        TopicAdmin.create(kafka, List.of(TopicSpec.retained(changelog, 1, Duration.ofDays(7))));

        assertThat(only(Status.FAILED, checks("shards", "1").prepare()))
                .contains("cleanup.policy=compact on " + changelog);
        assertThat(admin.absent(topics.specs(1, 1))).hasSize(topics.specs(1, 1).size() - 1);
    }

    @Test
    void checkPrintsALineEachAndCreatesNothing(@TempDir Path store) {
        StringWriter out = new StringWriter();
        String[] check = {
            "check",
            "--bootstrap-servers=" + kafka.bootstrapServers(),
            "--topic-prefix=" + topics.prefix(),
            "--store=" + store,
            "-Xssl.trustore.location=ca.pem",
            "--topics=create"
        };

        assertThat(Main.run(new PrintWriter(out), new PrintWriter(out), check)).isZero();
        assertThat(out.toString())
                .containsPattern("warning +broker .*did you mean ssl.truststore.location")
                .containsPattern("warning +topics +'serve' will create \\d+ topics, with 1 replica")
                .containsPattern("ok +store");
        check[5] = "--topics=check";
        assertThat(Main.run(new PrintWriter(out), new PrintWriter(out), check)).isOne();
        assertThat(out.toString()).containsPattern("failed +topics +Kafka lacks the topics \\[" + datasets);
    }

    @Test
    void healthSaysUpWhileKafkaAndTheStoreAreGone(@TempDir Path folder) throws IOException {
        Bus absent = Bus.of(KafkaSettings.of("127.0.0.1:" + Program.freePort()), "");
        Path root = folder.resolve("store");
        Health health = new Health();
        try (Store store = Store.open(root.toString())) {
            Checks checks =
                    new Checks(absent, ServiceSettings.defaults(), Set.of(), store, null, Duration.ofMillis(50));
            Files.delete(root);
            assertThat(checks.prepare()).extracting(Finding::status).containsExactly(Status.OUTAGE, Status.OUTAGE);
            OutageMonitor monitor = new OutageMonitor(checks, health, Duration.ofMillis(10));
            try (monitor) {
                await().until(() -> health.outages().equals(List.of("kafka", "store")));
                Files.createDirectory(root);
                await().until(() -> health.outages().equals(List.of("kafka")));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"200, OK", "401, FAILED", "403, WARNING", "404, FAILED", "503, OUTAGE"})
    void aRegistryThatRefusesIsToldFromOneThatIsDown(int answer, Status expected) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.createContext("/", exchange -> {
            exchange.sendResponseHeaders(answer, -1);
            exchange.close();
        });
        server.start();
        try {
            Finding finding = Checks.ofRegistry(new SchemaRegistry(URI.create(
                    "http://me:hunter2@127.0.0.1:" + server.getAddress().getPort())));
            assertThat(finding.status()).isEqualTo(expected);
            assertThat(finding.message()).doesNotContain("hunter2");
        } finally {
            server.stop(0);
        }
    }

    private Checks checks(String setting, String value) {
        ServiceSettings settings = ServiceSettings.defaults().with(Map.of("partitions", "1", setting, value));
        return new Checks(bus, settings, EnumSet.allOf(Role.class), null, null, PATIENCE);
    }

    private static String only(Status status, List<Finding> findings) {
        return findings.stream()
                .filter(it -> it.status() == status)
                .map(Finding::message)
                .collect(Collectors.joining("\n"));
    }

    private void createAsTheReleaseDid(int shards) {
        TopicAdmin.create(
                kafka,
                topics.specs(1, shards).stream()
                        .map(it -> new TopicSpec(
                                it.name(),
                                it.partitions(),
                                Map.of("cleanup.policy", it.config().get("cleanup.policy"))))
                        .toList());
    }

    private void grow(List<String> names) {
        TopicAdmin.await(admin.client()
                .createPartitions(
                        names.stream().collect(Collectors.toMap(name -> name, name -> NewPartitions.increaseTo(2))))
                .all());
        await().pollDelay(Duration.ZERO)
                .until(() -> names.stream()
                        .map(TopicAdmin.check(kafka, topics.specs(1, 1))::get)
                        .allMatch(count -> count == 2));
    }

    private String setting(String topic, String name) {
        return admin.settings(List.of(new TopicSpec(topic, 1, Map.of())))
                .get(topic)
                .get(name)
                .value();
    }

    private RecordMetadata send(String topic, int partition, Long time, String key) throws Exception {
        try (KafkaProducer<String, byte[]> producer = new KafkaProducer<>(kafka.producer())) {
            return producer.send(new ProducerRecord<>(topic, partition, time, key, new byte[1]))
                    .get();
        }
    }
}
