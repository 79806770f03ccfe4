package dev.crossview.service.aggregate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;
import static org.assertj.core.api.Assertions.within;

import dev.crossview.analysis.Options;
import dev.crossview.event.Topic;
import dev.crossview.event.Versions;
import dev.crossview.event.avro.DeleteDataset;
import dev.crossview.event.avro.Reanalyse;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.SetOptions;
import dev.crossview.event.avro.TestRecord;
import dev.crossview.event.avro.WarningRecord;
import dev.crossview.inference.Method;
import dev.crossview.screen.LayerCases;
import dev.crossview.service.Brokerless;
import dev.crossview.service.Cases;
import dev.crossview.service.bus.Role;
import dev.crossview.service.client.ChangeBuilder;
import dev.crossview.service.client.FinalRecord;
import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WatchedTestsTest {
    /** The p-value of two equal views. */
    private static final double LEAST = 1 / 200.0;

    private static final double FIRST_LOOK = LEAST * 21;

    private Brokerless services;
    private int events;

    @BeforeEach
    void create(@TempDir Path store) {
        services = new Brokerless(store, Map.of());
    }

    private static Cases.Case labels(int nodes, boolean associated) {
        return new Cases.Case(
                List.of(
                        LayerCases.labels("a", 0, nodes, node -> node % 2),
                        LayerCases.labels("b", 0, nodes, node -> associated ? node % 2 : node / 2 % 2)),
                Options.defaults().withMethods(Method.G_TEST).withPermutations(199));
    }

    private TestRecord after(Cases.Case data) {
        services.send("e" + events++, data);
        return finish();
    }

    private TestRecord after(Object change) {
        services.send("e" + events++, change);
        return finish();
    }

    private TestRecord finish() {
        services.runInDisorder(new Random(events));
        services.pass(Duration.ofSeconds(1));
        services.runInDisorder(new Random(events));
        return last().getTests().get(0);
    }

    private ResultEvent last() {
        return services.results().get(services.results().size() - 1);
    }

    @Test
    void reanalysesSpendNothingAndAnAlarmStays() {
        assertThat(after(labels(100, false)).getWatchedPValue()).isOne();
        IntStream.range(0, 5).forEach(again -> after(new Reanalyse()));

        assertThat(after(labels(100, true)).getWatchedPValue()).isCloseTo(LEAST * 21 * 22 / 20, within(1e-12));
        assertThat(after(labels(100, false)).getWatchedPValue()).isCloseTo(LEAST * 21 * 22 / 20, within(1e-12));
    }

    @Test
    void onlyADeletionOrAnotherQuestionStartsAfresh() {
        after(labels(100, false));
        assertThat(after(labels(100, true)).getWatchedPValue()).isGreaterThan(FIRST_LOOK * 1.01);
        assertThat(after(new SetOptions(Map.of("seed", "7"))).getWatchedPValue())
                .isGreaterThan(FIRST_LOOK * 1.01);
        assertThat(after(new SetOptions(Map.of("method", "p2lrt"))).getWatchedPValue())
                .isCloseTo(FIRST_LOOK, within(1e-12));

        after(new DeleteDataset("d"));
        assertThat(services.state(Role.AGGREGATE)).isEmpty();
        assertThat(after(labels(100, false)).getWatchedPValue()).isOne();
    }

    @ParameterizedTest
    @CsvSource({"true, true", "true, false", "false, true", "false, false"})
    void aDatasetThatIsMadeAnewStartsAfresh(boolean inOneEvent, boolean withTheSameData) {
        after(labels(100, true));
        assertThat(after(labels(100, false)).getWatchedPValue()).isCloseTo(FIRST_LOOK, within(1e-12));
        Cases.Case anew = labels(withTheSameData ? 100 : 104, false);
        List<Object> changes =
                new ArrayList<>(List.of(new SetOptions(anew.options().given())));
        anew.views().forEach(view -> changes.add(ChangeBuilder.setView(view, services.store())));

        if (inOneEvent) {
            changes.add(0, new DeleteDataset("d"));
        } else {
            // While this one is with a worker, the next two queue up and go together.
            services.send("busy", new Reanalyse());
            services.send("deletion", new DeleteDataset("d"));
        }
        services.send("anew", changes.toArray());

        assertThat(finish().getWatchedPValue()).isOne();
    }

    @Test
    void tooFewPermutationsAreNamedFromTheSecondResult() {
        after(labels(100, false));
        assertThat(last().getWarnings()).isEmpty();

        after(new Reanalyse());
        assertThat(last().getWarnings())
                .map(WarningRecord::getMessage)
                .singleElement()
                .asString()
                .contains("With 199 permutations", "needs 462");

        after(new SetOptions(Map.of("permutations", "999")));
        assertThat(last().getWarnings()).isEmpty();
    }

    @Test
    void readersOfTheFirstVersionStillReadTheResultAndTheFits() {
        after(labels(100, true));

        for (Topic topic : List.of(Topic.RESULTS, Topic.FITS)) {
            assertThat(contentOf(new File("schemas/versions/fingerprints.json")))
                    .contains("-1\": \""
                            + HexFormat.of()
                                    .formatHex(services.sent(topic).get(0).value(), 2, 10));
        }
        assertThat(services.sent(Topic.RESULTS).get(0).headerTexts())
                .containsEntry(
                        "crossview-watched", "[" + last().getTests().get(0).getWatchedPValue() + "]");
    }

    @Test
    void everyFormOfTheResultShowsIt() throws IOException {
        after(labels(100, true));
        StringWriter json = new StringWriter();
        new FinalRecord(last()).writeJson(services.store(), json);

        assertThat(json.toString()).contains("\"watchedPValue\":0.105");
        assertThat(new String(Versions.codec(null).encodeJson(last()), UTF_8)).contains("\"watchedPValue\":0.105");
        assertThat(new FinalRecord(last()).line()).endsWith("watched p = 0.105");
        assertThat(new FinalRecord(last()).text(null)).contains("Watched p-values", "0.105");
    }
}
