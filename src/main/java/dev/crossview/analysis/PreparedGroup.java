package dev.crossview.analysis;

import dev.crossview.inference.Batch;
import dev.crossview.inference.Exceedances;
import dev.crossview.inference.Observation;
import dev.crossview.inference.Outcome;
import dev.crossview.inference.PermutationTest;
import dev.crossview.inference.Statistic;
import dev.crossview.inference.Strata;
import dev.crossview.inference.Target;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.Internal;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The second stage of an analysis: the tests of one group, on their fits. Costly to make, and thread-safe. */
@Internal
public final class PreparedGroup {
    /** With this many tests for each thread, the threads take whole tests instead of sharing each. */
    private static final int TESTS_PER_THREAD = 8;

    private final TestGroup group;
    private final List<String> names;
    private final List<FittedView> fits;
    private final Options options;
    private final NullHypothesis hypothesis;
    private final List<PermutationTest> tests = new ArrayList<>();

    /**
     * Refuses fits that turned out too large for a method.
     *
     * @param names those of the plan's views
     * @param fits by their ids in the plan
     */
    public PreparedGroup(
            TestGroup group,
            List<String> names,
            List<FittedView> fits,
            @Nullable MembershipTable strata,
            Options options) {
        this.group = group;
        this.names = List.copyOf(names);
        this.fits = fits;
        this.options = options;
        check(group, fits);
        hypothesis = new NullHypothesis(fits, strata);
        for (TestSpec test : group.tests()) {
            List<Strata> within = hypothesis.strataOf(test);
            Statistic statistic = MethodDefinition.of(test.method())
                    .statistic(test.fits().stream().map(fits::get).toList(), within, options.seed(), false);
            tests.add(new PermutationTest(test.views(), statistic, within, options.seed()));
        }
    }

    public GroupStatistics observe(ThreadPool pool) {
        return observe(warnings(group, names, fits, hypothesis), pool);
    }

    /** For a part of a group, whose warnings are those of the whole. */
    public GroupStatistics observeWithoutWarnings(ThreadPool pool) {
        return observe(List.of(), pool);
    }

    private GroupStatistics observe(List<Warning> warnings, ThreadPool pool) {
        Observation[] observations = new Observation[tests.size()];
        pool.forEach(tests.size(), test -> observations[test] = tests.get(test).observe());
        return new GroupStatistics(List.of(observations), warnings, seconds(false), seconds(true));
    }

    /** Refuses fits that turned out too large for a method. */
    public static void check(TestGroup group, List<FittedView> fits) {
        Requirements.checkSizes(group, fits.stream().map(FitSize::of).toList());
    }

    /** Those of a group that is too large to prepare at once. */
    public static List<Warning> warnings(
            TestGroup group, List<String> names, List<FittedView> fits, @Nullable MembershipTable strata) {
        return warnings(group, names, fits, new NullHypothesis(fits, strata));
    }

    private static List<Warning> warnings(
            TestGroup group, List<String> names, List<FittedView> fits, NullHypothesis hypothesis) {
        List<FitSize> sizes = fits.stream().map(FitSize::of).toList();
        Stream<Warning> ofMethods = group.tests().stream()
                .flatMap(test ->
                        MethodDefinition.of(test.method())
                                .warnings(test.fits().stream().map(sizes::get).toList())
                                .stream());
        return Stream.of(
                        hypothesis.warnings(group, names).stream(),
                        SharedEdges.warning(names, fits).stream(),
                        ofMethods.distinct())
                .flatMap(Function.identity())
                .toList();
    }

    NullHypothesis hypothesis() {
        return hypothesis;
    }

    List<PermutationTest> permutationTests() {
        return tests;
    }

    private double seconds(boolean inFull) {
        return tests.stream().mapToDouble(test -> test.seconds(inFull)).sum();
    }

    /** Runs permutations {@code from} (inclusive) to {@code to} (exclusive) of some of the tests. */
    public Batch permute(List<Target> targets, int from, int to, ThreadPool pool) {
        return permute(targets, from, to, options.fullNull() ? Integer.MAX_VALUE : Exceedances.NULL_SAMPLE, pool);
    }

    Batch permute(List<Target> targets, int from, int to, int solved, ThreadPool pool) {
        boolean many = targets.size() >= TESTS_PER_THREAD * pool.threads();
        Outcome[] outcomes = new Outcome[targets.size()];
        (many ? pool : ThreadPool.SERIAL).forEach(outcomes.length, index -> {
            Target target = targets.get(index);
            outcomes[index] =
                    tests.get(target.test()).permute(target, from, to, solved, many ? ThreadPool.SERIAL : pool);
        });
        return new Batch(from, to, List.of(outcomes));
    }
}
