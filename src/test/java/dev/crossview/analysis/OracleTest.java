package dev.crossview.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.crossview.Shared;
import dev.crossview.io.ViewReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Answers computed outside this project, at the tolerances that come with them. */
class OracleTest {
    @ParameterizedTest
    @ValueSource(
            strings = {"boundary", "clear", "faint", "hard-labels", "large", "proteins", "rectangular", "three-views"})
    void theSolverMatchesAnIndependentOne(String name) throws IOException {
        Path folder = Shared.path("oracle/solver/" + name);
        JsonNode expected = expected(folder);
        List<NamedView> views = Stream.of("view1.csv", "view2.csv", "view3.csv")
                .filter(file -> Files.exists(folder.resolve(file)))
                .map(file -> NamedView.of(file, ViewReader.memberships(folder.resolve(file))))
                .toList();

        TestResult test = run(views, 1).tests().get(0);

        assertThat(test.statistic()).isCloseTo(expected.get("statistic").asDouble(), within(1e-5));
        assertThat(test.c().values().stream().mapToDouble(Double::doubleValue).toArray())
                .containsExactly(flatten(expected.get("c")).toArray(), within(name.equals("proteins") ? 1e-2 : 1e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"associated", "independent", "network-features"})
    void wholeAnalysesMatchTheAuthorsPackage(String name) throws IOException {
        Path folder = Shared.path("oracle/analysis/" + name);
        JsonNode expected = expected(folder);
        Path features = folder.resolve("view2.csv");

        Result result = run(
                List.of(
                        NamedView.of("1", ViewReader.network(folder.resolve("view1.tsv"))),
                        NamedView.of(
                                "2",
                                Files.exists(features)
                                        ? ViewReader.features(features)
                                        : ViewReader.network(folder.resolve("view2.tsv")))),
                200);

        assertThat(result.nodes()).isEqualTo(expected.get("nodes").asInt());
        for (int view = 0; view < 2; view++) {
            ViewSummary summary = result.views().get(view);
            assertThat(summary.k()).isEqualTo(expected.get("k").get(view).asInt());
            assertThat(summary.logLikelihood())
                    .isCloseTo(
                            expected.get("logLikelihoodView" + summary.name())
                                    .get(0)
                                    .asDouble(),
                            withinPercentage(0.1));
        }
        assertThat(result.views().get(0).pi().stream()
                        .mapToDouble(Double::doubleValue)
                        .sorted()
                        .toArray())
                .containsExactly(flatten(expected.get("piView1Sorted")).toArray(), within(1e-3));
        double statistic = expected.get("statistic").get(0).asDouble();
        assertThat(result.tests().get(0).statistic()).isCloseTo(statistic, within(Math.max(0.1, 0.02 * statistic)));
        double p = expected.get("pValue").get(0).asDouble();
        assertThat(result.tests().get(0).pValue())
                .as("four standard errors of the difference of two estimates from 200 permutations")
                .isCloseTo(p, within(4 * Math.sqrt(2 * p * (1 - p) / 200)));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void theHumanInteractomesAreAssociated(int seed) {
        Result result = Crossview.of(
                        NamedView.of("binary", ViewReader.network(Shared.path("data/human/hint-binary.tsv"))),
                        NamedView.of("cocomplex", ViewReader.network(Shared.path("data/human/humap-cocomplex.tsv"))))
                .withOptions(Options.defaults().withPermutations(19).withSeed(seed))
                .run()
                .result();

        assertThat(result.nodes()).isEqualTo(5_918);
        assertThat(result.views()).extracting(ViewSummary::edges).containsExactly(24_673, 43_912);
        assertThat(result.views()).allMatch(view -> view.k() == 14 && view.kCapped());
        assertThat(result.view("binary").droppedNodes()).isEqualTo(6_332);
        assertThat(result.tests().get(0).nullSample())
                .allMatch(permuted -> 5 * permuted < result.tests().get(0).statistic());
    }

    private static Result run(List<NamedView> views, int permutations) {
        return Crossview.of(views)
                .withOptions(Options.defaults().withPermutations(permutations))
                .run()
                .result();
    }

    private static JsonNode expected(Path folder) throws IOException {
        return new ObjectMapper().readTree(folder.resolve("expected.json").toFile());
    }

    private static DoubleStream flatten(JsonNode node) {
        return node.isArray()
                ? StreamSupport.stream(node.spliterator(), false).flatMapToDouble(OracleTest::flatten)
                : DoubleStream.of(node.asDouble());
    }
}
