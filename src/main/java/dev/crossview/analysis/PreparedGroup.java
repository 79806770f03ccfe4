package dev.crossview.analysis;

import dev.crossview.fit.Fit;
import dev.crossview.inference.Batch;
import dev.crossview.inference.Exceedances;
import dev.crossview.inference.Method;
import dev.crossview.inference.Observation;
import dev.crossview.inference.PermutationTest;
import dev.crossview.inference.Statistic;
import dev.crossview.inference.Strata;
import dev.crossview.inference.Target;
import dev.crossview.inference.coupling.PseudoLikelihoodRatio;
import dev.crossview.inference.labels.BlockEntropy;
import dev.crossview.inference.labels.GStatistic;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.MembershipTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The second stage of an analysis: all of its tests, on fitted views. Costly to make, and thread-safe. */
public final class PreparedGroup {
    private final List<String> names;
    private final List<FittedView> views;
    private final Options options;
    private final NullHypothesis hypothesis;
    private final List<PermutationTest> tests = new ArrayList<>();

    private PreparedGroup(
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

    public static PreparedGroup of(
            List<String> names, List<FittedView> views, @Nullable MembershipTable strata, Options options) {
        return new PreparedGroup(names, views, strata, options);
    }

    private PermutationTest test(Method method, List<Integer> tested) {
        List<Fit> fits = tested.stream().map(view -> views.get(view).fit()).toList();
        List<Strata> strata = hypothesis.strataOf(tested);
        Statistic statistic = switch (method) {
            case P2LRT -> new PseudoLikelihoodRatio(fits, strata);
            case G_TEST -> new GStatistic(fits);
            case BESTEST ->
                new BlockEntropy(Objects.requireNonNull(views.get(tested.get(0)).network()), fits.get(1));
        };
        return new PermutationTest(tested, statistic, strata, options.seed());
    }

    public GroupStatistics observe(ThreadPool pool) {
        Observation[] observations = new Observation[tests.size()];
        pool.forEach(tests.size(), test -> observations[test] = tests.get(test).observe());
        return new GroupStatistics(List.of(observations), hypothesis.warnings(names), seconds(false), seconds(true));
    }

    private double seconds(boolean inFull) {
        return tests.stream().mapToDouble(test -> test.seconds(inFull)).sum();
    }

    /** Runs permutations {@code from} (inclusive) to {@code to} (exclusive) of some of the tests. */
    public Batch permute(List<Target> targets, int from, int to, ThreadPool pool) {
        return permute(targets, from, to, options.fullNull() ? Integer.MAX_VALUE : Exceedances.NULL_SAMPLE, pool);
    }

    Batch permute(List<Target> targets, int from, int to, int solved, ThreadPool pool) {
        return new Batch(
                from,
                to,
                targets.stream()
                        .map(target -> tests.get(target.test()).permute(target, from, to, solved, pool))
                        .toList());
    }
}
