package dev.crossview.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crossview.analysis.Crossview;
import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.Result;
import dev.crossview.inference.Method;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Phrases;
import dev.crossview.view.Warning;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A test that could never have rejected must not be reported as having found nothing. */
class NoVerdictTest {
    private static Result identicalLabels(int views, int nodes, int permutations) {
        MembershipTable table = MembershipTable.ofLabels(IntStream.range(0, nodes)
                .boxed()
                .collect(Collectors.toMap(node -> "v" + node, node -> "c" + node % 2)));
        return Crossview.of(IntStream.range(0, views)
                        .mapToObj(view -> NamedView.of("view" + view, table))
                        .toList())
                .withOptions(Options.defaults()
                        .withMethods(Method.G_TEST)
                        .withPairwise(views > 2)
                        .withPermutations(permutations))
                .run()
                .result();
    }

    private static List<String> reports(Result result) {
        return List.of(TextReport.render(result), HtmlReport.render(result));
    }

    @Test
    void thirtyThreeViewsAreToldHowManyPermutationsTheyNeed() {
        Result result = identicalLabels(33, 40, 99);

        assertThat(result.warnings()).extracting(Warning::code).containsExactly("TOO_FEW_PERMUTATIONS");
        assertThat(reports(result))
                .allSatisfy(
                        text -> assertThat(text).contains("10,559 permutations").doesNotContain("no evidence"));
    }

    @Test
    void aReportOfManyPairsLinksOnlyToTheSectionsThatItHas() {
        String page = HtmlReport.render(identicalLabels(20, 40, 19));

        assertThat(page.split("<h2 id='pair-")).hasSize(101);
        assertThat(page.split("href='#pair-")).hasSize(101);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5, 6, 7, 8, 9})
    void theNumberThatIsNamedIsTheLeastThatRejects(int views) {
        int needed = 10 * views * (views - 1) - 1;

        assertThat(TextReport.render(identicalLabels(views, 40, needed - 1)))
                .contains(Phrases.count(needed, "permutation") + " to reach")
                .doesNotContain("no evidence");
        assertThat(Verdict.allOf(identicalLabels(views, 40, needed))).allMatch(Verdict::associated);
    }

    @Test
    void threeNodesGetNoVerdictFromAnyNumberOfPermutations() {
        assertThat(reports(identicalLabels(2, 3, 999)))
                .allSatisfy(text -> assertThat(text).contains("too few orders").doesNotContain("no evidence"));
    }
}
