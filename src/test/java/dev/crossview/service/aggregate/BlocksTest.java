package dev.crossview.service.aggregate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crossview.analysis.Crossview;
import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.Result;
import dev.crossview.event.Failures;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.BlockPlan;
import dev.crossview.event.avro.PermutationTask;
import dev.crossview.event.avro.PieceRecord;
import dev.crossview.event.avro.Reanalyse;
import dev.crossview.event.avro.RemoveView;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.RunBlock;
import dev.crossview.event.avro.SetOptions;
import dev.crossview.fit.FitOptions;
import dev.crossview.report.HtmlReport;
import dev.crossview.report.TextReport;
import dev.crossview.screen.LayerCases;
import dev.crossview.screen.Screen;
import dev.crossview.screen.ScreenedView;
import dev.crossview.screen.SkippedPair;
import dev.crossview.service.Brokerless;
import dev.crossview.service.Cases;
import dev.crossview.service.bus.RecordStore;
import dev.crossview.service.bus.Role;
import dev.crossview.service.bus.ServiceSettings;
import dev.crossview.service.client.ChangeBuilder;
import dev.crossview.service.client.StoredResults;
import dev.crossview.view.Limit;
import dev.crossview.view.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Screens and large pairwise analyses, through the real machines and jobs. */
class BlocksTest {
    private static final SetOptions SCREEN = new SetOptions(Map.of("screen", "true"));

    @TempDir
    Path directory;

    private Brokerless services;
    private final List<NamedView> views = new ArrayList<>();

    @BeforeEach
    void create() {
        services = new Brokerless(directory, Map.of("batch-seconds", "0.002", "settle", "0"));
    }

    /** Every fifth view is a noisy copy of the same labels. */
    private static NamedView labels(int view, int seed) {
        Random random = new Random(1000L * seed + view);
        return LayerCases.labels(
                "v" + view,
                view % 7,
                40 + view % 7,
                node -> view % 5 == 0 && random.nextInt(9) > 0 ? node % 2 : random.nextInt(2));
    }

    private void publish(int count, SetOptions options) {
        IntStream.range(0, count).forEach(view -> views.add(labels(view, 0)));
        List<Object> changes = new ArrayList<>(List.of(options));
        views.forEach(view -> changes.add(ChangeBuilder.setView(view, services.store())));
        services.send("first", changes.toArray());
    }

    private void replace(int position, NamedView view) {
        views.set(position, view);
        services.send("replace" + position, ChangeBuilder.setView(view, services.store()));
    }

    private ResultEvent last() {
        return services.results().get(services.results().size() - 1);
    }

    private void assertEquals(Screen direct) {
        assertThat(last().getError()).isNull();
        assertThat(LayerCases.essence(StoredResults.screen(last(), services.store())))
                .isEqualTo(LayerCases.essence(direct.run()));
        assertThat(services.state(Role.AGGREGATE)).isEmpty();
    }

    /** The pairs that were begun by the blocks sent from a point on. */
    private List<PieceRecord> begunSince(int tasks) {
        return services.sent(Topic.PERMUTATION_TASKS, PermutationTask.class).stream()
                .skip(tasks)
                .map(PermutationTask::getBlockWork)
                .filter(RunBlock.class::isInstance)
                .map(RunBlock.class::cast)
                .flatMap(run -> new RecordStore(services.store())
                        .get(run.getPlan(), BlockPlan.class).getPieces().get(run.getBlock()).stream())
                .filter(piece -> piece.getFrom() == 0)
                .toList();
    }

    private int tasks() {
        return services.sent(Topic.PERMUTATION_TASKS).size();
    }

    @Test
    void neitherOrderNorRepeatsChangeAScreen() {
        views.addAll(LayerCases.views(LayerCases.planted(1)).subList(0, 3));
        views.add(LayerCases.labels("uniform", 0, 50, node -> 0));
        views.add(new NamedView("twin", labels(0, 0).source(), FitOptions.defaults()));
        publish(8, SCREEN);

        services.runInDisorder(new Random(1));

        assertThat(services.endings()).containsExactly("1 COMPLETED");
        assertEquals(Screen.of(views));
    }

    @Test
    void aScreensAgreementsAreThoseOfADirectRunAlsoAfterAChange() {
        Options agreement = Options.defaults().withAgreement(true);
        views.addAll(LayerCases.views(LayerCases.planted(1)).subList(0, 3));
        views.add(LayerCases.labels("uniform", 0, 50, node -> 0));
        publish(8, new SetOptions(Map.of("screen", "true", "agreement", "true")));
        services.runInDisorder(new Random(1));
        assertEquals(Screen.of(views).withOptions(agreement));

        replace(views.size() - 1, labels(7, 1));
        services.run();

        assertEquals(Screen.of(views).withOptions(agreement));
        assertThat(StoredResults.screen(last(), services.store()).tests())
                .anyMatch(pair -> pair.agreement().value() != null);
    }

    @Test
    void aChangedViewIsTheOnlyOneFittedAndItsPairsTheOnlyOnesBegun() {
        publish(16, SCREEN);
        services.run();
        int before = tasks();

        replace(5, labels(5, 1));
        services.run();

        assertThat(begunSince(before)).hasSize(15).allMatch(piece -> piece.getFirst() == 5 || piece.getSecond() == 5);
        assertThat(StoredResults.screen(last(), services.store()).views())
                .filteredOn(view -> !view.fitReused())
                .map(ScreenedView::name)
                .containsExactly("v5");
        assertEquals(Screen.of(views));
    }

    @Test
    void evidenceOutlivesARemovedViewAndAnotherRateButNotAnotherSeed() {
        publish(12, SCREEN);
        services.run();
        int before = tasks();

        views.remove(0);
        services.send("looser", new RemoveView("v0"), new SetOptions(Map.of("fdr", "0.2", "against", "v10")));
        services.run();
        assertThat(begunSince(before)).isEmpty();
        Screen against = Screen.of(views).withFdr(0.2).withAgainst("v10");
        assertEquals(against);

        services.send("seed", new SetOptions(Map.of("seed", "2")));
        services.run();
        assertThat(begunSince(before)).hasSize(10);
        assertEquals(against.withOptions(Options.defaults().withSeed(2)));
    }

    @Test
    void aScreenThatIsOvertakenKeepsTheBlocksThatItFinished() {
        publish(12, SCREEN);
        while (tasks() < 12) {
            services.runBut(Topic.PERMUTATION_TASKS);
            services.deliver(services.waiting(Topic.PERMUTATION_TASKS).get(0));
        }
        services.runBut(Topic.PERMUTATION_TASKS);
        int finished = begunSince(0).size()
                - begunSince(tasks() - services.waiting(Topic.PERMUTATION_TASKS).size())
                        .size();
        services.lose(Topic.PERMUTATION_TASKS);
        int before = tasks();

        services.send("again", new Reanalyse());
        services.run();

        assertThat(services.endings()).containsExactly("1 SUPERSEDED", "2 COMPLETED");
        assertThat(finished).isBetween(5, 60);
        assertThat(begunSince(before)).hasSize(66 - finished);
        assertEquals(Screen.of(views));
    }

    @Test
    void aScreenSurvivesTheLossOfItsTasksAndOfAllThatItStored() throws IOException {
        publish(8, SCREEN);
        for (int step = 0; step < 6; step++) {
            services.runBut(Topic.PERMUTATION_TASKS);
            services.lose(Topic.PERMUTATION_TASKS);
            services.pass(ServiceSettings.RESEND_AFTER);
            services.deliver(services.waiting(Topic.PERMUTATION_TASKS).get(0));
        }
        try (Stream<Path> kept = Files.list(directory.resolve("fits"))) {
            kept.forEach(file -> assertThat(file.toFile().delete()).isTrue());
        }

        services.run();

        assertEquals(Screen.of(views));
    }

    @Test
    void aFitThatEndsItsWorkerCostsOnlyItsOwnPairs() {
        publish(4, SCREEN);
        services.runBut(Topic.REVISIONS);
        services.runBut(Topic.FIT_REQUESTS);

        services.refuse(
                services.waiting(Topic.FIT_REQUESTS).get(1), Failures.of(Failures.TASK_FAILED, "Out of memory."));
        services.run();

        assertThat(last().getScreen().getTested()).isEqualTo(3);
        assertThat(StoredResults.screen(last(), services.store()).skipped())
                .map(SkippedPair::code)
                .containsOnly("TASK_FAILED");
    }

    @Test
    void noEventAndNoStateGrowsWithThePairs() {
        services = new Brokerless(directory, Map.of());
        publish(140, new SetOptions(Map.of("screen", "true", "method", "g-test", "against", "v0")));

        services.runBut(Topic.PERMUTATION_TASKS);

        assertThat(services.state(Role.AGGREGATE).get("analysis/d")).hasSizeLessThan(200);
        assertThat(services.sent(Topic.FIT_REQUESTS).stream().skip(1))
                .hasSize(140)
                .allMatch(fit -> fit.value().length < 300);
        services.run();
        assertThat(last().getScreen().getTested()).isEqualTo(139);
        assertThat(services.sent(Topic.RESULTS).get(0).value()).hasSizeLessThan(140 * 80);
    }

    @Test
    void whatAScreenCannotDoIsRefusedBeforeAnyFit() {
        publish(3, new SetOptions(Map.of("screen", "true", "against", "absent")));
        services.run();
        services.send("plain", new SetOptions(Map.of("screen", "false", "fdr", "0.1")));
        services.run();

        assertThat(last().getError().getCode()).isEqualTo("BAD_OPTION");
        assertThat(services.sent(Topic.FITS)).isEmpty();
        assertThat(services.sent(Topic.REJECTIONS)).hasSize(1);
    }

    /** The first is known to be too large once the views are fitted; the second only when its JSON is written. */
    @ParameterizedTest
    @CsvSource({"36, avro, full-null", "26, json, stop-early"})
    void aPairwiseResultThatIsTooLargeForAnEventGoesToTheStore(int count, String format, String flag) {
        services = new Brokerless(directory, Map.of("results-format", format, "batch-seconds", "0.1"));
        Map<String, String> options =
                Map.of("pairwise", "true", "permutations", "210", "method", "g-test", flag, "true");
        publish(count, new SetOptions(options));

        services.run();

        assertThat(services.endings()).containsExactly("1 COMPLETED");
        assertThat(last().getTests()).isEmpty();
        assertThat(Cases.essence(last(), services.store()))
                .isEqualTo(
                        Cases.essence(new Cases.Case(views, Options.defaults().with(options)).direct()));
        assertThat(services.state(Role.AGGREGATE).keySet()).isSubsetOf("watch/d");
    }

    @Test
    void aPairwiseResultThatNoWorkerCouldHoldKeepsItsVerdictsAndLosesItsDetails() {
        Map<String, String> options = Map.of("pairwise", "true", "permutations", "200", "method", "p2lrt,adaptive");
        publish(26, new SetOptions(options));
        System.setProperty(Limit.RESULT_NUMBERS.property(), "100000");
        try {
            services.run();
        } finally {
            System.clearProperty(Limit.RESULT_NUMBERS.property());
        }

        Result result = StoredResults.result(last(), services.store());
        assertThat(result.warnings()).map(Warning::code).contains("DETAILS_OMITTED");
        assertThat(result.tests())
                .allMatch(test -> test.nullSample().isEmpty()
                        && test.c() == null
                        && test.scales().isEmpty());
        assertThat(result.tests())
                .usingRecursiveFieldByFieldElementComparatorOnFields(
                        "views", "statistic", "pValue", "adjustedPValue", "effectSize")
                .isEqualTo(Crossview.of(views)
                        .withOptions(Options.defaults().with(options))
                        .run()
                        .result()
                        .tests());
        assertThat(HtmlReport.render(result) + TextReport.render(result))
                .contains("DETAILS_OMITTED")
                .doesNotContain("NaN");
    }

    @Test
    void fullNullsThatNoWorkerCouldHoldAreRefusedBeforeAnyFit() {
        publish(40, new SetOptions(Map.of("pairwise", "true", "full-null", "true", "permutations", "99999")));

        services.run();

        assertThat(last().getError().getCode()).isEqualTo("LIMIT_EXCEEDED");
        assertThat(services.sent(Topic.FITS)).isEmpty();
    }
}
