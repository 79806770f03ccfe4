package dev.crossview.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.crossview.Program;
import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.Progress;
import dev.crossview.event.AvroJson;
import dev.crossview.event.Sources;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.BatchRecord;
import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.event.avro.PermutationResult;
import dev.crossview.event.avro.Reanalyse;
import dev.crossview.event.avro.Receipt;
import dev.crossview.event.avro.RemoveEdges;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.SetOptions;
import dev.crossview.event.avro.Status;
import dev.crossview.inference.Method;
import dev.crossview.io.ViewReader;
import dev.crossview.screen.LayerCases;
import dev.crossview.service.bus.Bus;
import dev.crossview.service.bus.Role;
import dev.crossview.service.bus.Topics;
import dev.crossview.service.client.ChangeBuilder;
import dev.crossview.service.client.Client;
import dev.crossview.service.client.DeadLetters;
import dev.crossview.service.client.Published;
import dev.crossview.service.client.StoredResults;
import dev.crossview.service.kafka.KafkaSettings;
import dev.crossview.service.monitor.Health;
import dev.crossview.store.Store;
import dev.crossview.view.Network;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** This build beside, and after, real processes of the first release. */
@Timeout(900)
class UpgradeTrial {
    private static final List<String> VIEWS =
            List.of("--network=examples/advice.tsv", "--network=examples/friendship.tsv", "--permutations=99");

    /** Labels need no fit, so both builds must give this the same answer. */
    private static final Cases.Case LONG = new Cases.Case(
            List.of(
                    LayerCases.labels("a", 0, 200, node -> node % 3),
                    LayerCases.labels("b", 0, 200, node -> node * node % 197 % 3)),
            Options.defaults().withPermutations(20_000).withMethods(Method.G_TEST));

    private static FirstRelease release;

    @TempDir
    Path directory;

    private final Map<String, History> histories = new LinkedHashMap<>();
    private final List<String> sent = new ArrayList<>();

    @BeforeAll
    static void findRelease() throws IOException {
        release = new FirstRelease();
    }

    @Test
    void aRollingUpgradeLosesAndRejectsNothing() throws Exception {
        Map<String, String> settings = Map.of("partitions", "4", "shards", "4", "batch-seconds", "0.001");
        try (Deployment deployment = new Deployment(directory, settings)) {
            Map<Role, Program> old = new EnumMap<>(Role.class);
            for (Role role : Role.values()) {
                List<String> flags = new ArrayList<>(deployment.flags());
                flags.addAll(List.of("--roles=" + role.label(), "--batch-seconds=0.001", "--threads=1"));
                old.put(role, deployment.own(release.serve(flags)));
            }
            old.values().forEach(process -> process.until(() -> process.output().contains("Ready")));
            change(deployment);

            // Each role runs in both builds, and then only in the new: so each old role hears from a new one, and each
            // new role from an old.
            for (Role role : List.of(Role.FIT, Role.AGGREGATE, Role.COORDINATOR, Role.PERMUTE)) {
                deployment.start(role);
                await().atMost(Deployment.PATIENCE)
                        .until(() -> deployment.health().states().get(role.label()) == Health.State.UP);
                change(deployment);
                deployment.client().send(LONG.event(deployment, role.label()));
                deployment.first(
                        Topic.PERMUTATION_RESULTS,
                        PermutationResult.class,
                        answer ->
                                answer.getDataset().equals(role.label()) && answer.getOutcome() instanceof BatchRecord);
                assertThat(old.get(role).output() + old.get(role).errors()).doesNotContain("ERROR");
                old.get(role).close();
                change(deployment);
                deployment.assertOneResult(role.label(), LONG);
            }

            assertNothingLost(deployment);
            assertThat(release.run(join(deployment.flags(), VIEWS), "publish", "old-client", "--wait", "--json"))
                    .contains("COMPLETED");
            assertThat(release.run(deployment.flags(), "results", "d0").lines())
                    .hasSameSizeAs(deployment.results("d0"));
            assertThat(deployment.deadLetters()).isEmpty();
        }
    }

    /** Changes datasets on every shard, and waits for their results. */
    private void change(Deployment deployment) {
        List<DatasetEvent> events = new ArrayList<>();
        for (int number = 0; number < 8; number++) {
            String dataset = "d" + number;
            boolean started = histories.containsKey(dataset);
            History history = histories.computeIfAbsent(dataset, name -> new History(histories.size()));
            events.add(started ? ChangeBuilder.event(dataset, history.next()) : history.start(deployment, dataset));
        }
        events.forEach(deployment.client()::send);
        for (DatasetEvent event : events) {
            sent.add(event.getId());
            Receipt receipt = deployment.first(
                    Topic.RECEIPTS, Receipt.class, it -> it.getEventId().equals(event.getId()));
            assertThat(receipt.getError()).isNull();
            assertThat(deployment
                            .result(event.getDataset(), receipt.getRevision())
                            .getStatus())
                    .isEqualTo(Status.COMPLETED);
        }
    }

    private void assertNothingLost(Deployment deployment) {
        assertThat(deployment.events(Topic.RECEIPTS, Receipt.class))
                .map(Receipt::getEventId)
                .doesNotHaveDuplicates()
                .containsAll(sent);
        assertThat(deployment.events(Topic.REJECTIONS, Receipt.class)).isEmpty();
        histories.forEach((dataset, history) -> {
            ResultEvent last = deployment.change(dataset, new Reanalyse()).result();
            assertThat(Cases.essence(last, deployment.store())).isEqualTo(history.expected());
            assertThat(deployment.results(dataset))
                    .map(ResultEvent::getRevision)
                    .containsExactlyElementsOf(LongStream.rangeClosed(1, last.getRevision())
                            .boxed()
                            .toList());
        });
    }

    @Test
    void aDataDirectoryOfTheReleaseOpensWholeAndTakesAnUpdate() throws Exception {
        int port = Program.freePort();
        List<String> serve = List.of("--data-dir=" + directory, "--kafka-port=" + port, "--batch-seconds=0.001");
        List<String> flags = List.of("--bootstrap-servers=127.0.0.1:" + port, "--store=" + directory.resolve("store"));
        Bus bus = Bus.of(KafkaSettings.of("127.0.0.1:" + port), Topics.DEFAULT_PREFIX);
        String before;
        try (Program old = release.serve(join(serve, List.of("--roles=coordinator,fit,permute,aggregate")));
                Store store = Store.open(directory.resolve("store").toString())) {
            old.until(() -> old.output().contains("Ready"));
            before = release.run(
                    join(flags, VIEWS), "publish", "office", "--full-null", "--wait", "--json", "--event-id=first");
            leaveUnfinished(bus, store);
        }

        List<String> again = join(List.of("serve", "--roles=coordinator,fit,permute,aggregate"), serve);
        try (CrossviewProcess current = new CrossviewProcess(List.of(), again).until("Ready");
                Store store = Store.open(directory.resolve("store").toString());
                Client client = new Client(bus, Deployment.PATIENCE, notice -> {})) {
            Published repeat =
                    client.publish(new DatasetEvent("office", "first", List.of(new Reanalyse())), Progress.SILENT);
            assertThat(AvroJson.read(before.getBytes(UTF_8), ResultEvent.class))
                    .isEqualTo(StoredResults.whole(repeat.result(), store));
            assertThat(StoredResults.memberships(repeat.result(), store)).hasSize(2);

            ResultEvent resumed = client.publish(
                            new DatasetEvent("long", "long", List.of(new Reanalyse())), Progress.SILENT)
                    .result();
            assertThat(resumed.getRevision()).isEqualTo(1);
            assertThat(Cases.essence(resumed, store)).isEqualTo(Cases.essence(LONG.direct()));

            assertUpdateIsDirect(client, store);
            assertThat(new DeadLetters(bus, Deployment.PATIENCE).list()).isEmpty();
            assertThat(current.output()).contains("[long 1] COMPLETED").doesNotContain("ERROR");
        }
    }

    /** Returns once an analysis is among its batches. */
    private static void leaveUnfinished(Bus bus, Store store) {
        List<Object> changes =
                new ArrayList<>(List.of(new SetOptions(LONG.options().given())));
        LONG.views().forEach(view -> changes.add(ChangeBuilder.setView(view, store)));
        try (Client client = new Client(bus, Deployment.PATIENCE, notice -> {})) {
            assertThatThrownBy(() -> client.publish(new DatasetEvent("long", "long", changes), (stage, done, total) -> {
                        if (stage == Progress.Stage.PERMUTING && done > 0) {
                            throw new CancellationException();
                        }
                    }))
                    .isInstanceOf(CancellationException.class);
        }
    }

    private static void assertUpdateIsDirect(Client client, Store store) {
        List<List<String>> edges = Cases.edges(
                (Network) ViewReader.network(Path.of("examples/advice.tsv")).view());
        RemoveEdges removal = new RemoveEdges("advice", Sources.edges(List.of(edges.remove(0))));
        Cases.Case expected = new Cases.Case(
                List.of(
                        NamedView.of("advice", Cases.network(edges)),
                        NamedView.of("friendship", ViewReader.network(Path.of("examples/friendship.tsv")))),
                Options.defaults().withPermutations(99).withFullNull(true));

        ResultEvent updated = client.publish(ChangeBuilder.event("office", List.of(removal)), Progress.SILENT)
                .result();

        assertThat(updated.getRevision()).isEqualTo(2);
        assertThat(Cases.essence(updated, store)).isEqualTo(Cases.essence(expected.direct()));
    }

    private static List<String> join(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
