package dev.crossview.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.crossview.fit.FitOptions;
import dev.crossview.fit.NetworkFit;
import dev.crossview.io.ReadOptions;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Network;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JavaApiTest {
    @Test
    void typedOptionsAreTheFlagsOfTheSameName() {
        ReadOptions reading =
                ReadOptions.defaults().withIdColumn("gene").withMinWeight(0.5).withDropIncomplete(true);

        assertThat(reading.asMap())
                .containsOnly(entry("id-column", "gene"), entry("min-weight", "0.5"), entry("drop-incomplete", "true"));
        assertThat(Options.defaults().withFit(NetworkFit.REFINED))
                .isEqualTo(Options.defaults().with(Map.of("fit", "refined")));
    }

    @Test
    void viewsFromMemoryComeBackInTheOrderOfTheirIds() {
        Network ties = Network.builder()
                .addEdge("ann", "bo")
                .addEdge("bo", "cy")
                .addNode("di")
                .build();
        MembershipTable sites =
                MembershipTable.ofLabels(Map.of("ann", "Oslo", "bo", "Oslo", "cy", "Lima", "di", "Lima"));

        Analysis analysis = Crossview.of(
                        NamedView.of("ties", ties)
                                .fittedWith(FitOptions.defaults().withK(2)),
                        NamedView.of("sites", sites))
                .run();

        MembershipTable posterior = analysis.memberships().get(1);
        assertThat(posterior.nodes().asList()).containsExactly("ann", "bo", "cy", "di");
        assertThat(posterior.communities()).containsExactly("Lima", "Oslo");
        assertThat(posterior.probabilities()).containsExactly(0, 1, 0, 1, 1, 0, 1, 0);
    }
}
