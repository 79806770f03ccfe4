package dev.crossview.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TidyTest {
    private static final String GIVEN = " Jose\u0301\u00a0Luis\u200b";
    private static final String TIDY = "José Luis";

    @Test
    void everyBuilderGivesTheIdThatAFileWould() {
        List<String> ids = List.of("Josf", GIVEN);
        double[][] rows = {{1, 0}, {0, 1}};
        MembershipTable labels = MembershipTable.ofLabels(Map.of("Josf", "x", GIVEN, "y"));
        FeatureTable features = FeatureTable.of(ids, List.of("x", "y"), rows);

        assertThat(List.of(
                        Network.builder().addEdge(GIVEN, "Josf").addNode(TIDY).build(),
                        features,
                        MembershipTable.of(ids, List.of("x", "y"), rows),
                        labels))
                .allSatisfy(view -> assertThat(view.nodes().asList()).containsExactly("Josf", TIDY));
        assertThat(labels.label(labels.nodes().indexOf(GIVEN))).isEqualTo("y");
        assertThat(features.values()).containsExactly(1, 0, 0, 1);
        assertThat(ViewChanges.removeRows(labels, List.of(GIVEN)).nodes().asList())
                .containsExactly("Josf");
    }
}
