package dev.crossview.power;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crossview.analysis.Options;
import dev.crossview.inference.Method;
import dev.crossview.screen.LayerCases;
import dev.crossview.screen.Screen;
import dev.crossview.screen.ScreenResult;
import dev.crossview.simulation.SimulatedData;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScreenStudyTest {
    @Test
    void discoveriesAreJudgedByThePlantedFamilies() {
        SimulatedData layers = LayerCases.planted(1);
        ScreenResult result = Screen.of(LayerCases.views(layers))
                .withOptions(Options.defaults().withMethods(Method.G_TEST))
                .run();
        int found = result.related().size();
        List<Integer> oneFamilyLeft = layers.families().stream()
                .map(family -> family == 0 ? 0 : SimulatedData.NO_FAMILY)
                .toList();

        ScreenStudy.Counts both = ScreenStudy.Counts.of(layers, 0.9, result);
        ScreenStudy.Counts one =
                ScreenStudy.Counts.of(new SimulatedData(layers.views(), layers.labels(), oneFamilyLeft), 0.9, result);

        assertThat(List.of(both.related(), both.trueDiscoveries(), one.related(), one.trueDiscoveries()))
                .containsExactly(6, 6, 3, 3);
        assertThat(one.falseShare()).isEqualTo((found - 3.0) / found);
        assertThat(ScreenStudy.Counts.of(layers, 0, result).falseShare()).isEqualTo(1);
    }
}
