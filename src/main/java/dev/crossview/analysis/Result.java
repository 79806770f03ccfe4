package dev.crossview.analysis;

import dev.crossview.view.Internal;
import dev.crossview.view.Warning;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The answer of one analysis. {@code docs/results.md} describes every field.
 *
 * @param nodes how many nodes all views share
 * @param views in the order in which they were given
 * @param tests one for each method and each group of views
 * @param warnings what a reader should know before trusting the tests
 * @param provenance what it takes to compute this result again
 * @param strength the agreements, and what goes with them
 */
public record Result(
        int nodes,
        List<ViewSummary> views,
        List<TestResult> tests,
        List<Warning> warnings,
        Provenance provenance,
        @Internal Agreements strength) {
    /** How strongly each pair of views agrees; empty unless {@link Options#withAgreement} asked for it. */
    public List<Agreement> agreements() {
        return strength.agreements();
    }

    /** With three to ten views, the difference between each two agreements that share a view. */
    public List<Agreement.Difference> differences() {
        return strength.differences();
    }

    /** With the agreement, whether each view's communities reproduce. */
    public List<Agreement.Reproducibility> reproducibility() {
        return strength.reproducibility();
    }

    /** The view of this name. */
    public ViewSummary view(String name) {
        return views.stream()
                .filter(view -> view.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("no view is named " + name));
    }

    /** Swaps in each test's full null, cut to the permutations that the test counted. */
    @Internal
    public Result withNullSamples(List<List<Double>> samples) {
        List<TestResult> complete = IntStream.range(0, tests.size())
                .mapToObj(i -> tests.get(i)
                        .withNullSample(List.copyOf(
                                samples.get(i).subList(0, tests.get(i).permutations()))))
                .toList();
        return new Result(nodes, views, complete, warnings, provenance, strength);
    }
}
