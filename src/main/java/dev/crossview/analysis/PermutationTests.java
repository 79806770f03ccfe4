package dev.crossview.analysis;

import dev.crossview.fit.Fit;
import dev.crossview.inference.Batch;
import dev.crossview.inference.Count;
import dev.crossview.inference.Method;
import dev.crossview.inference.Observation;
import dev.crossview.inference.PermutationTest;
import dev.crossview.inference.Strata;
import dev.crossview.inference.Target;
import dev.crossview.numeric.Workers;
import dev.crossview.view.MembershipTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The second stage of an analysis: all of its tests, on fitted views. Costly to make, and thread-safe. */
public final class PermutationTests {
    private final List<String> names;
    private final List<FittedView> views;
    private final Options options;
    private final NullHypothesis hypothesis;
    private final List<PermutationTest> tests = new ArrayList<>();

    private PermutationTests(
            List<String> names, List<FittedView> views, @Nullable MembershipTable strata, Options options) {
        Requirements.checkCells(views.stream().map(view -> view.fit().k()).toList(), options);
        this.names = List.copyOf(names);
        this.views = List.copyOf(views);
        this.options = options;
        hypothesis = new NullHypothesis(views, strata, options.nullHypothesis());
        for (List<Integer> tested : Requirements.testedViews(views.size(), options)) {
            options.methods().forEach(method -> tests.add(test(method, tested)));
        }
    }

    public static PermutationTests of(
            List<String> names, List<FittedView> views, @Nullable MembershipTable strata, Options options) {
        return new PermutationTests(names, views, strata, options);
    }

    private PermutationTest test(Method method, List<Integer> tested) {
        List<Fit> fits = tested.stream().map(view -> views.get(view).fit()).toList();
        List<Strata> strata = hypothesis.strataOf(tested);
        return switch (method) {
            case P2LRT -> PermutationTest.p2lrt(tested, fits, strata, options.seed());
            case G_TEST -> PermutationTest.gTest(tested, fits, strata, options.seed());
            case BESTEST ->
                PermutationTest.besTest(
                        tested, Objects.requireNonNull(views.get(0).network()), fits.get(1), strata, options.seed());
        };
    }

    public Observed observe(Workers workers) {
        Observation[] observations = new Observation[tests.size()];
        workers.forEach(
                tests.size(), test -> observations[test] = tests.get(test).observe());
        return new Observed(List.of(observations), hypothesis.warnings(names), seconds(false), seconds(true));
    }

    private double seconds(boolean inFull) {
        return tests.stream().mapToDouble(test -> test.seconds(inFull)).sum();
    }

    /** Runs permutations {@code from} (inclusive) to {@code to} (exclusive) of some of the tests. */
    public Batch permute(List<Target> targets, int from, int to, Workers workers) {
        return permute(targets, from, to, options.fullNull() ? Integer.MAX_VALUE : Count.NULL_SAMPLE, workers);
    }

    Batch permute(List<Target> targets, int from, int to, int solved, Workers workers) {
        return new Batch(
                from,
                to,
                targets.stream()
                        .map(target -> tests.get(target.test()).permute(target, from, to, solved, workers))
                        .toList());
    }
}
