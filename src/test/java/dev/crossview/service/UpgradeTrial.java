package dev.crossview.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.crossview.Program;
import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.Progress;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.BatchRecord;
import dev.crossview.event.avro.BlockDone;
import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.event.avro.PermutationResult;
import dev.crossview.event.avro.Reanalyse;
import dev.crossview.event.avro.Receipt;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.SetOptions;
import dev.crossview.event.avro.Status;
import dev.crossview.inference.Method;
import dev.crossview.screen.LayerCases;
import dev.crossview.screen.Screen;
import dev.crossview.service.bus.Bus;
import dev.crossview.service.bus.Role;
import dev.crossview.service.bus.Topics;
import dev.crossview.service.client.ChangeBuilder;
import dev.crossview.service.client.Client;
import dev.crossview.service.client.DeadLetters;
import dev.crossview.service.client.TopicReader;
import dev.crossview.service.kafka.KafkaSettings;
import dev.crossview.service.monitor.Health;
import dev.crossview.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** This build beside, and after, real processes of each release. */
@Timeout(900)
class UpgradeTrial {
    private static final List<String> VIEWS =
            List.of("--network=examples/advice.tsv", "--network=examples/friendship.tsv", "--permutations=99");

    /** Work to interrupt. Labels need no fit, so every build must give it the same answer. */
    private record Work(String name, List<NamedView> views, Map<String, String> options, Supplier<String> expected) {
        static Work of(String name, Cases.Case analysis) {
            return new Work(name, analysis.views(), analysis.options().given(), () -> Cases.essence(analysis.direct()));
        }

        /** Batches, and where the release has them, the blocks of a pairwise analysis and of a screen. */
        static List<Work> allOf(PastRelease release) {
            NamedView first = LayerCases.labels("a", 0, 200, node -> node % 3);
            NamedView second = LayerCases.labels("b", 0, 200, node -> node * node % 197 % 3);
            Options options = Options.defaults().withPermutations(60_000).withMethods(Method.G_TEST);
            Work batches = of("batches", new Cases.Case(List.of(first, second), options));
            Cases.Case pairs = Cases.pairwise(36, 299);
            List<NamedView> layers = new ArrayList<>(pairs.views());
            layers.addAll(List.of(first, NamedView.of("twin", first.source())));
            Work screen = new Work(
                    "screen",
                    layers,
                    Map.of("screen", "true"),
                    () -> LayerCases.essence(Screen.of(layers).run()));
            return release.isModern()
                    ? List.of(screen, of("blocks", pairs.with(pairs.options().withFullNull(true))), batches)
                    : List.of(batches);
        }

        DatasetEvent event(String dataset, Store store) {
            List<Object> changes = new ArrayList<>(List.of(new SetOptions(options)));
            views.forEach(view -> changes.add(ChangeBuilder.setView(view, store)));
            return new DatasetEvent(dataset, dataset, changes);
        }
    }

    @TempDir
    Path directory;

    private final Map<String, History> histories = new LinkedHashMap<>();
    private final List<String> sent = new ArrayList<>();

    /** The release's own tests tie its golden files to what it wrote, and this build's tie the same files to its readers. */
    @ParameterizedTest
    @EnumSource
    void everyGoldenFileOfTheReleaseIsKept(PastRelease release) throws IOException {
        Path home = release.checkout();
        try (Stream<Path> files = Files.walk(home.resolve("src/test/resources/golden"))) {
            assertThat(files.filter(file -> file.toString().endsWith(".bin")))
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(home.relativize(file)).hasSameBinaryContentAs(file));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aRollingUpgradeLosesAndRejectsNothing(PastRelease release) throws Exception {
        List<Work> works = Work.allOf(release);
        Map<String, String> settings = Map.of("partitions", "4", "shards", "4", "batch-seconds", "0.001");
        try (Deployment deployment = new Deployment(directory, settings)) {
            Map<Role, Program> old = new EnumMap<>(Role.class);
            for (Role role : Role.values()) {
                List<String> flags = new ArrayList<>(deployment.flags());
                flags.addAll(List.of("--roles=" + role.label(), "--batch-seconds=0.001", "--threads=1"));
                old.put(role, deployment.own(release.serve(flags)));
            }
            old.values().forEach(process -> process.until(() -> process.output().contains("Ready")));
            change(deployment, release);

            // Each role runs in both builds, and then only in the new: so each old role hears from a new one, and each
            // new role from an old.
            for (Role role : List.of(Role.FIT, Role.AGGREGATE, Role.COORDINATOR, Role.PERMUTE)) {
                deployment.start(role);
                await().atMost(Deployment.PATIENCE)
                        .until(() -> deployment.health().states().get(role.label()) == Health.State.UP);
                change(deployment, release);
                works.forEach(work ->
                        deployment.client().send(work.event(work.name() + "-" + role.label(), deployment.store())));
                works.forEach(work -> deployment.first(
                        Topic.PERMUTATION_RESULTS,
                        PermutationResult.class,
                        answer -> answer.getDataset().equals(work.name() + "-" + role.label()) && isPermuted(answer)));
                assertThat(old.get(role).output() + old.get(role).errors()).doesNotContain("ERROR");
                old.get(role).close();
                change(deployment, release);
                works.forEach(work -> deployment.result(work.name() + "-" + role.label(), 1));
            }

            assertNothingLost(deployment);
            for (Work work : works) {
                String expected = work.expected().get();
                for (Role role : Role.values()) {
                    assertThat(deployment.results(work.name() + "-" + role.label()))
                            .map(result -> Cases.essence(result, deployment.store()))
                            .containsExactly(expected);
                }
            }
            assertThat(release.run(join(deployment.flags(), VIEWS), "publish", "old-client", "--wait", "--json"))
                    .contains("COMPLETED");
            assertThat(release.run(deployment.flags(), "results", "d0").lines())
                    .hasSameSizeAs(deployment.results("d0"));
            assertThat(deployment.deadLetters()).isEmpty();
        }
    }

    /** Changes datasets on every shard, and waits for their results. */
    private void change(Deployment deployment, PastRelease release) {
        List<DatasetEvent> events = new ArrayList<>();
        for (int number = 0; number < 8; number++) {
            String dataset = "d" + number;
            boolean started = histories.containsKey(dataset);
            boolean screen = release.isModern() && number % 4 == 3;
            History history = histories.computeIfAbsent(
                    dataset, name -> screen ? History.ofScreen(histories.size()) : new History(histories.size()));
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

    @ParameterizedTest
    @EnumSource
    void aDataDirectoryOfTheReleaseOpensWholeAndTakesAnUpdate(PastRelease release, @TempDir Path inputs)
            throws Exception {
        int port = Program.freePort();
        List<String> serve = List.of(
                "--data-dir=" + directory,
                "--kafka-port=" + port,
                "--batch-seconds=0.001",
                "--roles=coordinator,fit,permute,aggregate");
        List<String> flags = List.of("--bootstrap-servers=127.0.0.1:" + port, "--store=" + directory.resolve("store"));
        Bus bus = Bus.of(KafkaSettings.of("127.0.0.1:" + port), Topics.DEFAULT_PREFIX);
        List<KeptDataset> datasets = KeptDataset.allOf(release, inputs, flags);
        List<Work> works = Work.allOf(release);
        try (Program old = release.serve(serve);
                Store store = Store.open(directory.resolve("store").toString())) {
            old.until(() -> old.output().contains("Ready"));
            datasets.forEach(KeptDataset::publish);
            leaveUnfinished(works, bus, store);
        }

        try (CrossviewProcess current = new CrossviewProcess(List.of(), join(List.of("serve"), serve)).until("Ready");
                Store store = Store.open(directory.resolve("store").toString());
                Client client = new Client(bus, Deployment.PATIENCE, notice -> {})) {
            for (Work work : works) {
                ResultEvent resumed = repeat(work.name(), client);
                assertThat(resumed.getRevision()).isEqualTo(1);
                assertThat(Cases.essence(resumed, store))
                        .isEqualTo(work.expected().get());
                current.until("[" + work.name() + " 1] COMPLETED");
            }
            for (KeptDataset dataset : datasets) {
                dataset.assertOpensWhole(repeat(dataset.name(), client), store);
                dataset.assertTakesAnUpdate();
            }
            assertThat(new DeadLetters(bus, Deployment.PATIENCE).list()).isEmpty();
            assertThat(current.output()).doesNotContain("ERROR");
        }
    }

    /** An id that the release has applied gives that event's result, and makes no revision. */
    private static ResultEvent repeat(String dataset, Client client) {
        return client.publish(new DatasetEvent(dataset, dataset, List.of(new Reanalyse())), Progress.SILENT)
                .result();
    }

    /** Returns once each is among its permutations. */
    private static void leaveUnfinished(List<Work> works, Bus bus, Store store) {
        Set<String> waiting = works.stream().map(Work::name).collect(Collectors.toCollection(HashSet::new));
        try (Client client = new Client(bus, Deployment.PATIENCE, notice -> {});
                TopicReader answers =
                        new TopicReader(bus, null, List.of(Topic.PERMUTATION_RESULTS), Deployment.PATIENCE).rewind()) {
            works.forEach(work -> client.send(work.event(work.name(), store)));
            while (!waiting.isEmpty()) {
                for (Object event : answers.poll(Duration.ofMillis(100))) {
                    if (event instanceof PermutationResult answer && isPermuted(answer)) {
                        waiting.remove(answer.getDataset());
                    }
                }
            }
        }
    }

    private static boolean isPermuted(PermutationResult answer) {
        return answer.getOutcome() instanceof BatchRecord || answer.getOutcome() instanceof BlockDone;
    }

    private static List<String> join(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
