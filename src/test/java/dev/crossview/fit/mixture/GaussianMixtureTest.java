package dev.crossview.fit.mixture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.crossview.Shared;
import dev.crossview.fit.CovarianceModel;
import dev.crossview.fit.FitEstimate;
import dev.crossview.fit.FitOptions;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.FeatureTable;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Compares the mixtures with those of mclust 6.0.0. */
class GaussianMixtureTest {
    @ParameterizedTest
    @EnumSource(names = "AUTO", mode = EnumSource.Mode.EXCLUDE)
    void reachesTheLikelihoodOfMclustFromItsStart(CovarianceModel model) throws IOException {
        JsonNode expected = expected("mixture").get("models").get(model.name());
        double target = expected.get("logLikelihood").asDouble();
        FeatureTable table = table("mixture/features.csv", model.name().length() == 1 ? 1 : 4);
        int[] start = Arrays.stream(table("mixture/start-labels.csv", 1).values())
                .mapToInt(label -> (int) label - 1)
                .toArray();
        ScaledFeatures scaled = ScaledFeatures.of(table, false, new ArrayList<>());
        GaussianMixture mixture = new GaussianMixture(scaled.points(), model, 3, start, ThreadPool.SERIAL);

        assertThat(mixture.run(1e-12 * -target / start.length, Integer.MAX_VALUE))
                .isEqualTo(GaussianMixture.State.SETTLED);

        double logLikelihood = mixture.logLikelihood() - scaled.logUnit() * table.values().length;
        // mclust stops short of the maximum for VVE.
        assertThat(logLikelihood).isBetween(target - 0.01, target + (model == CovarianceModel.VVE ? 2 : 0.01));
        assertThat(CovarianceStructure.of(model).parameters(3, table.columns().size()))
                .isEqualTo(expected.get("parameters").asLong());
    }

    @Test
    void choosesTheModelAndKOfMclustFromItsOwnStarts() throws IOException {
        JsonNode expected = expected("mixture");
        FitEstimate estimate = FeatureFitter.fit(
                table("mixture/features.csv", 4),
                FitOptions.defaults().withModel(CovarianceModel.AUTO),
                1,
                ThreadPool.SERIAL);
        assertThat(estimate.model()).isEqualTo(expected.at("/bestByBic/model").asText());
        assertThat(estimate.k()).isEqualTo(expected.at("/bestByBic/k").asInt());
        assertThat(estimate.logLikelihood())
                .isCloseTo(expected.at("/models/VVV/logLikelihood").asDouble(), within(0.01));
    }

    @Test
    void fitsTheFeatureViewAsTheAuthorsPackageDoes() throws IOException {
        JsonNode expected = expected("analysis/network-features");
        FitEstimate estimate = FeatureFitter.fit(
                table("analysis/network-features/view2.csv", 10), FitOptions.defaults(), 1, ThreadPool.SERIAL);
        assertThat(estimate.k()).isEqualTo(expected.at("/k/1").asInt());
        assertThat(estimate.logLikelihood())
                .isCloseTo(expected.at("/logLikelihoodView2/0").asDouble(), within(0.1));
    }

    private static JsonNode expected(String folder) throws IOException {
        return new ObjectMapper()
                .readTree(Shared.path("oracle/" + folder + "/expected.json").toFile());
    }

    private static FeatureTable table(String file, int width) throws IOException {
        List<List<String>> lines = Files.readAllLines(Shared.path("oracle/" + file)).stream()
                .map(line -> List.of(line.split(",", -1)))
                .toList();
        List<List<String>> rows = lines.subList(1, lines.size());
        return FeatureTable.of(
                rows.stream().map(row -> row.get(0)).toList(),
                lines.get(0).subList(1, width + 1),
                rows.stream()
                        .map(row -> row.subList(1, width + 1).stream()
                                .mapToDouble(Double::parseDouble)
                                .toArray())
                        .toArray(double[][]::new));
    }
}
