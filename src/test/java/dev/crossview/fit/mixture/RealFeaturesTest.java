package dev.crossview.fit.mixture;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crossview.Shared;
import dev.crossview.analysis.Crossview;
import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.Result;
import dev.crossview.fit.CovarianceModel;
import dev.crossview.fit.FitOptions;
import dev.crossview.io.ViewReader;
import dev.crossview.view.Warning;
import org.junit.jupiter.api.Test;

class RealFeaturesTest {
    @Test
    void papersThatCiteEachOtherUseTheSameWords() {
        Result result = run("cora/cora.cites", "cora/cora.content.gz", FitOptions.defaults());
        assertThat(result.nodes()).isEqualTo(2708);
        assertThat(result.tests().get(0).exceedances()).isZero();
        assertThat(result.warnings()).extracting(Warning::code).contains("CONSTANT_COLUMNS", "SCALES_DIFFER");
    }

    @Test
    void expressionIsNotSpherical() {
        FitOptions auto = FitOptions.defaults().withModel(CovarianceModel.AUTO).withMaxK(4);
        Result result = run("galactose/galFiltered.sif", "galactose/galExpData.csv", auto);
        assertThat(result.nodes()).isEqualTo(329);
        assertThat(result.views().get(1).model()).doesNotEndWith("II");
    }

    private static Result run(String network, String features, FitOptions options) {
        return Crossview.of(
                        NamedView.of("network", ViewReader.network(Shared.path("data/" + network))),
                        NamedView.of("features", ViewReader.features(Shared.path("data/" + features)))
                                .fittedWith(options))
                .withOptions(Options.defaults().withPermutations(19))
                .run()
                .result();
    }
}
