package dev.crossview.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.crossview.analysis.Analysis;
import dev.crossview.analysis.Crossview;
import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.Progress;
import dev.crossview.analysis.Result;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.DeleteDataset;
import dev.crossview.event.avro.Failure;
import dev.crossview.event.avro.FitEvent;
import dev.crossview.event.avro.FitRecord;
import dev.crossview.event.avro.PermutationTask;
import dev.crossview.event.avro.ProgressEvent;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.Status;
import dev.crossview.event.avro.TestRecord;
import dev.crossview.fit.FitOptions;
import dev.crossview.inference.Method;
import dev.crossview.service.bus.Role;
import dev.crossview.service.client.StoredResults;
import dev.crossview.service.monitor.Health;
import dev.crossview.view.InputException;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Network;
import dev.crossview.view.SourcedView;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole analyses through all four roles, on a broker with default limits. */
@Timeout(180)
class PipelineTest {
    private static Deployment deployment;

    @BeforeAll
    static void start(@TempDir Path store) {
        deployment = Deployment.withAllRoles(store, Map.of("shards", "2", "batch-seconds", "0.02"));
    }

    @AfterAll
    static void stop() throws Exception {
        deployment.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"seed=7", "stop-early=true", "full-null=true", "method=p2lrt,g-test,bestest", "null=degree"})
    void givesTheDirectResult(String option) {
        Cases.Case base = Cases.networks(1, 200, 1500);
        String[] parts = option.split("=");
        Cases.Case analysis = base.with(base.options().with(Map.of(parts[0], parts[1])));
        deployment.client().send(analysis.event(deployment, parts[0]));
        deployment.assertOneResult(parts[0], analysis);
    }

    @Test
    void theEmbeddedBrokerGivesTheDirectResult() {
        Cases.Case analysis = Cases.networks(2, 200, 500);
        Map<String, String> halves = new HashMap<>();
        analysis.views()
                .get(0)
                .source()
                .view()
                .nodes()
                .asList()
                .forEach(id -> halves.put(id, "site" + id.hashCode() % 2));
        SourcedView strata = SourcedView.of(MembershipTable.ofLabels(halves));
        Analysis direct = Crossview.of(analysis.views())
                .withOptions(analysis.options())
                .withStrata(strata)
                .run();
        Set<Progress.Stage> stages = EnumSet.noneOf(Progress.Stage.class);
        try (PipelineRun run = PipelineRun.embedded(2)) {
            PipelineRun.Finished finished =
                    run.run(analysis.views(), strata, analysis.options(), (stage, done, total) -> stages.add(stage));
            assertThat(finished.result()).isEqualTo(direct.result());
            assertThat(finished.analysis().memberships().get(1).probabilities())
                    .isEqualTo(direct.memberships().get(1).probabilities());
        }
        assertThat(stages).contains(Progress.Stage.PERMUTING);
    }

    @Test
    void stoppingEarlyLeavesTheRemainingBatchesUnsent() {
        Cases.Case base = Cases.networks(1, 200, 1_000_000);
        ResultEvent result =
                deployment.analyse("early", base.views(), base.options().withStopEarly(true));
        TestRecord test = result.getTests().get(0);
        assertThat(test.getStoppedEarly()).isTrue();
        assertThat(deployment.events(Topic.PERMUTATION_TASKS, PermutationTask.class))
                .filteredOn(task -> task.getDataset().equals("early") && task.getRange() != null)
                .isNotEmpty()
                .allMatch(task -> task.getRange().getTo() <= 8 * test.getPermutations());
    }

    @Test
    void publishesEachViewsFit() {
        Cases.Case analysis = Cases.networks(3, 200, 9);
        ResultEvent result = deployment.analyse("fits", analysis.views(), analysis.options());
        assertThat(deployment.events(Topic.FITS, FitEvent.class))
                .filteredOn(fit -> fit.getDataset().equals("fits"))
                .extracting(fit -> ((FitRecord) fit.getOutcome()).getSummary())
                .containsExactlyInAnyOrderElementsOf(result.getViews());
    }

    @Test
    void anAnalysisThatCannotBeDoneFailsAsTheDirectOneDoes() {
        List<NamedView> views = Cases.networks(1, 200, 9).views();
        NamedView first = views.get(0);
        Network strangers = Cases.network(List.of(List.of("x", "y"), List.of("y", "z")));
        Map<String, List<NamedView>> cases = Map.of(
                "strangers", List.of(first, NamedView.of("b", strangers)),
                "edgeless",
                        List.of(
                                first,
                                NamedView.of(
                                        "b", Network.builder().addNode("n001").build())),
                "large-k",
                        List.of(
                                first,
                                views.get(1).fittedWith(FitOptions.defaults().withK(500))),
                "alone", List.of(first));
        cases.forEach((name, impossible) -> {
            Failure failure =
                    deployment.analyse(name, impossible, Options.defaults()).getError();
            assertThatThrownBy(() -> Crossview.of(impossible).run())
                    .isInstanceOfSatisfying(
                            InputException.class,
                            direct -> assertThat(failure)
                                    .isEqualTo(new Failure(direct.code(), direct.getMessage(), true)));
        });
    }

    @Test
    void viewsFitsAndNullSamplesMayPassTheMessageLimit() {
        Cases.Case large = new Cases.Case(
                List.of(labels("a", 60_000, 3, 1), labels("b", 60_000, 3, 2)),
                Options.defaults().withPermutations(20));
        ResultEvent result = deployment.analyse("large", large.views(), large.options());
        assertThat(Cases.essence(result, deployment.store())).isEqualTo(Cases.essence(large.direct()));
        assertThat(Cases.memberships(result, deployment.store()).get(0).probabilities())
                .hasSizeGreaterThan((1 << 20) / Double.BYTES);

        Cases.Case longNull = new Cases.Case(
                List.of(labels("a", 40, 3, 1), labels("b", 40, 3, 2)),
                Options.defaults()
                        .withPermutations(140_000)
                        .withMethods(Method.G_TEST)
                        .withFullNull(true));
        Result whole = StoredResults.result(
                deployment.analyse("long-null", longNull.views(), longNull.options()), deployment.store());
        assertThat(whole.tests().get(0).nullSample()).hasSizeGreaterThan((1 << 20) / Double.BYTES);
        assertThat(whole.tests().equals(longNull.direct().tests())).isTrue();
    }

    /** The first is too large for its cells, and the second for its null samples. */
    @ParameterizedTest
    @CsvSource({"9, 40, p2lrt, 1", "40, 2, g-test, 200"})
    void aResultTooLargeForKafkaGoesThroughTheStore(int views, int k, String method, int permutations) {
        List<NamedView> many = IntStream.range(0, views)
                .mapToObj(view -> labels("v" + view, 200, k, view))
                .toList();
        Options options = Options.defaults()
                .with(Map.of("pairwise", "true", "method", method, "permutations", "" + permutations));
        ResultEvent summary = deployment.analyse("huge-" + method, many, options);
        assertThat(StoredResults.isSummary(summary)).isTrue();
        assertThat(StoredResults.result(summary, deployment.store()).tests())
                .hasSize(views * (views - 1) / 2)
                .allMatch(test -> test.nullSample().size() == permutations);
        assertThat(deployment.health().states().values()).containsOnly(Health.State.UP);
    }

    @Test
    void whenIdleNoLagAndNoAnalysisIsLeft() {
        Cases.Case analysis = Cases.networks(4, 200, 500);
        deployment.analyse("idle", analysis.views(), analysis.options());
        await().atMost(Deployment.PATIENCE).untilAsserted(() -> {
            assertThat(deployment.lag(Role.FIT)).isZero();
            assertThat(deployment.lag(Role.PERMUTE)).isZero();
        });
        assertThat(deployment.stateKeys(Role.AGGREGATE)).allMatch(key -> key.startsWith("watch/"));
    }

    @Test
    void aSmallJobPassesALargeOneAndDeletingEndsTheLargeOne() {
        deployment.client().send(Cases.networks(5, 200, 100_000_000).event(deployment, "endless"));
        deployment.first(
                Topic.PROGRESS, ProgressEvent.class, it -> it.getDataset().equals("endless") && it.getDone() > 2);
        Cases.Case small = Cases.networks(6, 200, 99);
        assertThat(deployment.analyse("small", small.views(), small.options()).getStatus())
                .isEqualTo(Status.COMPLETED);
        assertThat(deployment.results("endless")).isEmpty();

        deployment.change("endless", new DeleteDataset("endless"));
        assertThat(deployment.result("endless", 1).getStatus()).isEqualTo(Status.SUPERSEDED);
    }

    private static NamedView labels(String name, int nodes, int k, long seed) {
        Random random = new Random(seed);
        Map<String, String> labels = new HashMap<>();
        IntStream.range(0, nodes).forEach(node -> labels.put("n" + node, "c" + random.nextInt(k)));
        return NamedView.of(name, MembershipTable.ofLabels(labels));
    }
}
