package dev.crossview.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Progress;
import dev.crossview.event.ResultEvents;
import dev.crossview.event.Sources;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.AddEdges;
import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.event.avro.DeleteDataset;
import dev.crossview.event.avro.FitRequest;
import dev.crossview.event.avro.FitView;
import dev.crossview.event.avro.Kind;
import dev.crossview.event.avro.PermutationTask;
import dev.crossview.event.avro.Reanalyse;
import dev.crossview.event.avro.Receipt;
import dev.crossview.event.avro.RemoveEdges;
import dev.crossview.event.avro.RemoveRows;
import dev.crossview.event.avro.RemoveView;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.RevisionEvent;
import dev.crossview.event.avro.SetOptions;
import dev.crossview.event.avro.SetView;
import dev.crossview.event.avro.Status;
import dev.crossview.event.avro.Verdict;
import dev.crossview.event.avro.ViewRecord;
import dev.crossview.service.bus.Role;
import dev.crossview.service.bus.Topics;
import dev.crossview.service.client.ChangeBuilder;
import dev.crossview.service.client.Published;
import dev.crossview.view.Network;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Datasets that change. */
@Timeout(180)
class ReanalysisTest {
    private static final Cases.Case BASE = Cases.networks(1, 120, 99);
    private static final List<List<String>> EDGES =
            Cases.edges((Network) BASE.views().get(0).source().view());

    private static Deployment deployment;
    private static Path root;

    @BeforeAll
    static void start(@TempDir Path store, @TempDir Path inputs) {
        root = inputs;
        deployment = Deployment.withAllRoles(
                store, Map.of("shards", "2", "input-root", inputs.toString(), "results-format", "json"));
    }

    @AfterAll
    static void stop() throws Exception {
        deployment.close();
    }

    private static AddEdges add(String from, String to) {
        return new AddEdges("a", Sources.edges(List.of(List.of(from, to))));
    }

    private static List<Boolean> reused(Published published) {
        return published.result().getViews().stream()
                .map(ViewRecord::getFitReused)
                .toList();
    }

    @Test
    void onlyWhatAChangeTouchesIsFittedAgain() {
        Cases.Case own = Cases.networks(11, 120, 99);
        deployment.analyse("reuse", own.views(), own.options());
        List<String> edge =
                Cases.edges((Network) own.views().get(0).source().view()).get(0);

        assertThat(reused(deployment.change("reuse", new RemoveEdges("a", Sources.edges(List.of(edge))))))
                .containsExactly(false, true);
        assertThat(reused(deployment.change("reuse", new SetOptions(Map.of("permutations", "50")))))
                .containsExactly(true, true);
        assertThat(reused(deployment.change("reuse", add("newcomer", edge.get(0)))))
                .as("a node that only one view has is not aligned")
                .containsExactly(true, true);
        assertThat(reused(deployment.change(
                        "reuse", new AddEdges("b", Sources.edges(List.of(List.of("newcomer", edge.get(1))))))))
                .containsExactly(false, false);
    }

    @Test
    void aChangeThatAltersNothingGetsTheStandingResult() {
        ResultEvent first = deployment.analyse("same", BASE.views(), BASE.options());
        Published again = deployment.change(
                "same", add(EDGES.get(0).get(1), EDGES.get(0).get(0)), new SetOptions(Map.of("seed", "1")));
        assertThat(again.receipt().getStatus()).isEqualTo(Verdict.UNCHANGED);
        assertThat(again.result()).isEqualTo(first);
        assertThat(deployment.events(Topic.REVISIONS, RevisionEvent.class))
                .filteredOn(revision -> revision.getDataset().equals("same"))
                .hasSize(1);
        assertThat(deployment.change("same", new Reanalyse()).result().getRevision())
                .isEqualTo(2);
    }

    @Test
    void aRepeatedIdIsAppliedOnce() {
        deployment.analyse("ids", BASE.views(), BASE.options());
        DatasetEvent event = new DatasetEvent("ids", "once", List.of(new SetOptions(Map.of("seed", "2"))));
        deployment.client().send(event);
        Receipt first = deployment.client().publish(event, Progress.SILENT).receipt();
        deployment.change("ids", new SetOptions(Map.of("seed", "3")));
        assertThat(deployment.client().publish(event, Progress.SILENT))
                .isEqualTo(new Published(first, deployment.result("ids", 2)));
        ResultEvent last = deployment.change("ids", new Reanalyse()).result();
        assertThat(last.getRevision()).isEqualTo(4);
        assertThat(last.getProvenance().getSeed()).isEqualTo(3);
    }

    @Test
    void anInvalidEventIsRejectedWholeAndTakesNoRevision() {
        ResultEvent before = deployment.analyse("invalid", BASE.views(), BASE.options());
        Map<String, Object> changes = Map.of(
                "NO_SUCH_VIEW", new RemoveView("c"),
                "BAD_OPTION", new SetOptions(Map.of("permutations", "many")),
                "BAD_CHANGE", new RemoveRows("a", Sources.ids(List.of("n001"))),
                "BAD_SOURCE", new AddEdges("a", Sources.edges(List.of(List.of("lonely")))),
                "BAD_NAME", new SetView("\n", Kind.NETWORK, Sources.edges(EDGES), Map.of()),
                "FORBIDDEN_LOCATION", new AddEdges("a", Sources.file("../outside.tsv", Map.of())),
                "STORE_DAMAGED", new AddEdges("a", Sources.upload("0".repeat(64), "lost.tsv", Map.of())),
                "EVENT_TOO_LARGE", new AddEdges("a", Sources.text("x y\n".repeat(210_000), Map.of())));
        changes.forEach((code, change) -> {
            Receipt receipt =
                    deployment.change("invalid", add("p", "q"), change).receipt();
            assertThat(receipt.getError().getCode()).isEqualTo(code);
            deployment.first(Topic.REJECTIONS, Receipt.class, receipt::equals);
        });
        ResultEvent after = deployment.change("invalid", new Reanalyse()).result();
        assertThat(after.getRevision()).isEqualTo(2);
        assertThat(Cases.essence(after, deployment.store())).isEqualTo(Cases.essence(before, deployment.store()));
    }

    @Test
    void revisionsGoOnRisingAfterADeletion() {
        deployment.analyse("phoenix", BASE.views(), BASE.options().withSeed(5));
        assertThat(deployment
                        .change("phoenix", new DeleteDataset("other"))
                        .receipt()
                        .getStatus())
                .isEqualTo(Verdict.REJECTED);
        assertThat(deployment
                        .change("phoenix", new DeleteDataset("phoenix"))
                        .receipt()
                        .getStatus())
                .isEqualTo(Verdict.DELETED);
        assertThat(deployment
                        .change("phoenix", add("p", "q"))
                        .receipt()
                        .getError()
                        .getCode())
                .isEqualTo("NO_SUCH_DATASET");
        Object[] views = BASE.views().stream()
                .map(view -> ChangeBuilder.setView(view, deployment.store()))
                .toArray();
        ResultEvent reborn = deployment.change("phoenix", views).result();
        assertThat(reborn.getRevision()).isEqualTo(2);
        assertThat(reborn.getProvenance().getSeed()).isEqualTo(1);
    }

    @Test
    void plainJsonOnAnyPartitionWithAFileAndInlineText() throws IOException {
        Function<NamedView, String> lines =
                view -> Cases.edges((Network) view.source().view()).stream()
                        .map(edge -> "0," + String.join(",", edge) + "\n")
                        .collect(Collectors.joining("", "layer,from,to\n", ""));
        Files.writeString(root.resolve("a.csv"), lines.apply(BASE.views().get(0)));
        String json = """
                {"dataset": "json", "changes": [
                  {"type": "SetOptions", "options": {"permutations": 99}},
                  {"type": "SetView", "view": "a", "kind": "NETWORK", "options": {"k": 3},
                   "source": {"file": "a.csv", "read": {"columns": "from,to"}}},
                  {"type": "SetView", "view": "b", "kind": "NETWORK", "options": {"k": 3},
                   "source": {"text": "%s", "read": {"columns": "2,3"}}}]}
                """.formatted(lines.apply(BASE.views().get(1)).replace("\n", "\\n"));
        deployment.sendRaw(Topic.DATASETS, 1 - Topics.partitionOf("json", 2), null, json.getBytes(UTF_8));
        List<NamedView> read = BASE.views().stream()
                .map(view -> NamedView.of(view.name(), Cases.network(Cases.edges((Network)
                                view.source().view())))
                        .fittedWith(view.fitOptions()))
                .toList();
        assertThat(ResultEvents.toResult(deployment.result("json", 1)).tests())
                .isEqualTo(new Cases.Case(read, BASE.options()).direct().tests());
        assertThat(deployment.change("json", new Reanalyse()).result().getRevision())
                .isEqualTo(2);
    }

    @Test
    void aBurstEndsInAHandfulOfAnalysesAndEveryRevisionInOneRecord() {
        History history = new History(3);
        deployment.client().publish(history.start(deployment, "burst"), Progress.SILENT);
        int changes = 1000;
        for (int change = 0; change < changes; change++) {
            deployment.client().send(ChangeBuilder.event("burst", List.of(history.toggleEdge())));
        }
        ResultEvent last = deployment.result("burst", changes + 1);
        assertThat(Cases.essence(last, deployment.store())).isEqualTo(history.expected());

        List<ResultEvent> results = deployment.results("burst");
        assertThat(results.stream().map(ResultEvent::getRevision).sorted())
                .containsExactlyElementsOf(
                        LongStream.rangeClosed(1, changes + 1).boxed().toList());
        assertThat(results.stream()
                        .filter(it -> it.getStatus() == Status.COMPLETED)
                        .map(ResultEvent::getRevision))
                .isSorted();
        assertThat(deployment.events(Topic.FIT_REQUESTS, FitRequest.class))
                .filteredOn(request -> request.getDataset().equals("burst")
                        && request.getWork() instanceof FitView fit
                        && fit.getView() == 0)
                .hasSizeLessThan(12);
    }

    @Test
    void aNewRevisionOvertakesARunningOne() {
        deployment
                .client()
                .send(BASE.with(BASE.options().withPermutations(100_000_000)).event(deployment, "overtaken"));
        deployment.first(
                Topic.PERMUTATION_TASKS,
                PermutationTask.class,
                it -> it.getDataset().equals("overtaken"));
        deployment.change("overtaken", new SetOptions(Map.of("permutations", "99")));
        assertThat(deployment.results("overtaken"))
                .extracting(ResultEvent::getStatus)
                .containsExactly(Status.SUPERSEDED, Status.COMPLETED);
    }

    @Test
    void anIdIsForgottenAfterItsWindow(@TempDir Path store) throws Exception {
        try (Deployment forgetful = new Deployment(store, Map.of("id-window", "100ms"))) {
            forgetful.start(Role.COORDINATOR, Role.FIT, Role.AGGREGATE);
            DatasetEvent event = new DatasetEvent("d", "id", List.of(new SetOptions(Map.of()), new Reanalyse()));
            assertThat(forgetful
                            .client()
                            .publish(event, Progress.SILENT)
                            .receipt()
                            .getRevision())
                    .isEqualTo(1);
            await().atMost(Deployment.PATIENCE)
                    .until(() -> forgetful.stateKeys(Role.COORDINATOR).equals(Set.of("dataset/d")));
            assertThat(forgetful
                            .client()
                            .publish(event, Progress.SILENT)
                            .receipt()
                            .getRevision())
                    .isEqualTo(2);
        }
    }

    @Test
    void aStreamThatNeverSettlesStillGetsResults(@TempDir Path store) throws Exception {
        try (Deployment restless = Deployment.withAllRoles(store, Map.of("settle", "1h", "result-age", "300ms"))) {
            History history = new History(4);
            restless.client().publish(history.start(restless, "stream"), Progress.SILENT);
            await().atMost(Deployment.PATIENCE)
                    .pollInterval(Duration.ofMillis(1))
                    .until(() -> {
                        for (int change = 0; change < 5; change++) {
                            restless.client().send(ChangeBuilder.event("stream", List.of(history.toggleEdge())));
                        }
                        return restless.results("stream").stream()
                                        .filter(result -> result.getStatus() == Status.COMPLETED)
                                        .count()
                                >= 4;
                    });
        }
    }
}
