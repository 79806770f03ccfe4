package dev.crossview.service.aggregate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crossview.analysis.AgreementTest;
import dev.crossview.analysis.Options;
import dev.crossview.event.Failures;
import dev.crossview.event.ResultEvents;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.DeleteDataset;
import dev.crossview.event.avro.Reanalyse;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.Status;
import dev.crossview.inference.Method;
import dev.crossview.service.Brokerless;
import dev.crossview.service.Cases;
import dev.crossview.service.bus.Outgoing;
import dev.crossview.service.bus.Role;
import dev.crossview.service.bus.ServiceSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class AggregatorTest {
    private static final Cases.Case ANALYSIS = Cases.networks(1, 60, 299);
    private static final Duration SETTLE = Duration.ofMillis(500);
    private static final int WINDOW = 2;

    private Brokerless services;

    @BeforeEach
    void create(@TempDir Path store) {
        services = new Brokerless(store, Map.of("batch-seconds", "0.000001", "window", Integer.toString(WINDOW)));
    }

    private void reanalyse(String id, Topic... held) {
        services.send(id, new Reanalyse());
        services.runBut(held);
    }

    /** Leaves the first batches waiting. */
    private void startPermuting(Cases.Case analysis) {
        services.send("first", analysis);
        services.runBut(Topic.PERMUTATION_TASKS);
        services.deliver(services.waiting(Topic.PERMUTATION_TASKS).get(0));
        services.runBut(Topic.PERMUTATION_TASKS);
    }

    private void assertOnlyResultIsThatOf(Cases.Case analysis) {
        assertThat(services.results())
                .map(result -> Cases.essence(result, services.store()))
                .containsExactly(Cases.essence(analysis.direct()));
        assertThat(services.state(Role.AGGREGATE)).containsOnlyKeys("watch/d");
    }

    @Test
    void aSmallAnalysisTakesOneTaskForAllItsPermutations(@TempDir Path store) {
        services = new Brokerless(store, Map.of());

        services.send("first", ANALYSIS);
        services.run();

        assertThat(services.sent(Topic.PERMUTATION_TASKS)).hasSize(1);
        assertOnlyResultIsThatOf(ANALYSIS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"full-null", "stop-early", "pairwise", "split-pairs"})
    void neitherOrderNorRepeatsChangeTheResult(String flag) {
        Cases.Case analysis = ANALYSIS.with(ANALYSIS.options().with(Map.of(flag, "true")));

        services.send("first", analysis);
        services.runInDisorder(new Random(flag.length()));

        assertOnlyResultIsThatOf(analysis);
    }

    @Test
    void theAgreementsOfEveryKindOfViewAreThoseOfADirectRun() {
        Cases.Case analysis = new Cases.Case(
                AgreementTest.mixed(),
                Options.defaults().withAgreement(true).withPairwise(true).withPermutations(99));
        services.send("first", analysis);

        services.runInDisorder(new Random(1));

        assertOnlyResultIsThatOf(analysis);
        assertThat(services.results().get(0).getAgreements()).hasSize(6);
    }

    @Test
    void aPlanWithTwoFitsOfEachViewGivesTheDirectResult() {
        Cases.Case analysis = ANALYSIS.with(ANALYSIS.options().withMethods(Method.ADAPTIVE, Method.P2LRT));
        services.send("first", analysis);

        services.runInDisorder(new Random(1));

        assertOnlyResultIsThatOf(analysis);
        assertThat(ResultEvents.json(services.results().get(0)))
                .containsSubsequence("\"nullHypothesis\":\"DEGREE\"", "\"nullHypothesis\":\"FREE\"");
        assertThat(Cases.memberships(services.results().get(0), services.store()))
                .hasSize(2);
    }

    @Test
    void aLateBatchHoldsBackAtMostFourWindows() {
        Cases.Case analysis = Cases.networks(1, 60, 1999);
        startPermuting(analysis);
        assertThat(services.waiting(Topic.PERMUTATION_TASKS))
                .extracting(Outgoing::partition)
                .containsOnly(0, 1);
        Outgoing late = services.waiting(Topic.PERMUTATION_TASKS).get(0);

        while (services.waiting(Topic.PERMUTATION_TASKS).size() > 1) {
            assertThat(services.waiting(Topic.PERMUTATION_TASKS)).hasSize(WINDOW);
            Outgoing next = services.waiting(Topic.PERMUTATION_TASKS).get(1);
            assertThat(next.partition()).isNotEqualTo(late.partition());
            services.deliver(next);
            services.runBut(Topic.PERMUTATION_TASKS);
        }

        assertThat(services.sent(Topic.PERMUTATION_TASKS)).hasSize(1 + 4 * WINDOW);
        services.run();
        assertOnlyResultIsThatOf(analysis);
    }

    @ParameterizedTest
    @EnumSource(names = {"FITS", "PERMUTATION_RESULTS"})
    void tasksWhoseAnswersAreLostAreSentAgain(Topic answers) {
        services.send("first", ANALYSIS);

        for (int loss = 0; loss < 2; loss++) {
            services.runBut(answers);
            services.lose(answers);
            services.pass(ServiceSettings.RESEND_AFTER);
            services.runBut(answers);
            services.deliver(services.waiting(answers).get(0));
        }
        services.run();

        assertOnlyResultIsThatOf(ANALYSIS);
    }

    @Test
    void aRevisionThatHasSettledOvertakesOneThatIsPermuting() {
        startPermuting(ANALYSIS);
        reanalyse("second", Topic.PERMUTATION_TASKS);

        services.pass(SETTLE.minusMillis(1));
        assertThat(services.endings()).isEmpty();
        services.pass(Duration.ofMillis(1));
        services.run();

        assertThat(services.endings()).containsExactly("1 SUPERSEDED", "2 COMPLETED");
    }

    @Test
    void aRevisionIsNotOvertakenWhileItsFitsAreOut() {
        services.send("first", ANALYSIS);
        services.runBut(Topic.FITS);
        reanalyse("second", Topic.FITS);

        services.pass(SETTLE);
        assertThat(services.endings()).isEmpty();
        services.run();

        assertThat(services.endings()).containsExactly("1 SUPERSEDED", "2 COMPLETED");
    }

    @Test
    void aResultThatIsOverdueIsLeftToFinish() {
        startPermuting(ANALYSIS);
        services.pass(Duration.ofSeconds(10));
        reanalyse("second", Topic.PERMUTATION_TASKS);
        reanalyse("third", Topic.PERMUTATION_TASKS);

        services.pass(SETTLE);
        services.run();

        assertThat(services.endings()).containsExactly("2 SUPERSEDED", "1 COMPLETED", "3 COMPLETED");
    }

    @Test
    void aBurstThatNeverSettlesStillGetsResults() {
        services.send("first", ANALYSIS);
        services.run();

        for (int change = 0; change < 30; change++) {
            reanalyse("e" + change);
            services.pass(Duration.ofMillis(400));
        }

        assertThat(services.endings())
                .filteredOn(it -> it.endsWith("COMPLETED"))
                .containsExactly("1 COMPLETED", "26 COMPLETED");
        services.pass(SETTLE);
        services.run();
        assertThat(services.results())
                .extracting(ResultEvent::getRevision)
                .hasSize(31)
                .doesNotHaveDuplicates();
    }

    @Test
    void deletingTheDatasetEndsItsAnalysisAndLeavesNoState() {
        startPermuting(ANALYSIS);

        services.send("gone", new DeleteDataset("d"));
        services.runBut(Topic.PERMUTATION_TASKS);
        services.run();

        assertThat(services.endings()).containsExactly("1 SUPERSEDED");
        assertThat(services.state(Role.AGGREGATE)).isEmpty();
    }

    @Test
    void ofTwoFitsThatFailTheFirstViewsIsReported() {
        services.send("first", ANALYSIS);
        services.runBut(Topic.REVISIONS);
        services.runBut(Topic.FIT_REQUESTS);
        List<Outgoing> fits = services.waiting(Topic.FIT_REQUESTS);

        services.refuse(fits.get(1), Failures.of("SECOND", ""));
        services.refuse(fits.get(0), Failures.of("FIRST", ""));
        services.run();

        assertThat(services.results())
                .map(result -> result.getError().getCode())
                .containsExactly("FIRST");
    }

    @ParameterizedTest
    @CsvSource({"2, COMPLETED", "3, FAILED"})
    void aDamagedStoreStartsTheAnalysisAfreshTwice(int damages, Status ending) {
        services.send("first", ANALYSIS);

        for (int round = 0; round < damages; round++) {
            services.runBut(Topic.PERMUTATION_TASKS);
            services.refuse(services.waiting(Topic.PERMUTATION_TASKS).get(0), Failures.of(Failures.STORE_DAMAGED, ""));
        }
        services.run();

        assertThat(services.endings()).containsExactly("1 " + ending);
    }
}
