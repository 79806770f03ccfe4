package dev.crossview.analysis.study;

import dev.crossview.analysis.Agreements;
import dev.crossview.analysis.agreement.AllPairs;
import dev.crossview.analysis.fitting.FitFamily;
import dev.crossview.analysis.fitting.FittedView;
import dev.crossview.analysis.fitting.ViewWarnings;
import dev.crossview.analysis.method.FitSize;
import dev.crossview.analysis.method.MethodDefinition;
import dev.crossview.analysis.nulls.NullModel;
import dev.crossview.analysis.nulls.Resolution;
import dev.crossview.analysis.nulls.SharedEdges;
import dev.crossview.fit.edges.EdgeSignal;
import dev.crossview.inference.Batch;
import dev.crossview.inference.Observation;
import dev.crossview.inference.Target;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.SourcedView;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The tests of an analysis, on their fits. Thread-safe. */
public final class Comparisons {
    private final Plan plan;
    private final List<TestSpec> specs;
    private final List<FittedView> fits;
    private final List<FitSize> sizes;
    private final NullModel nullModel;
    private final @Nullable SourcedView strata;
    private final Map<Integer, Comparison> kept = new ConcurrentHashMap<>();

    /** The fits go by their ids in the plan. */
    public Comparisons(Plan plan, List<FittedView> fits, @Nullable SourcedView strata) {
        this.plan = plan;
        this.strata = strata;
        this.fits = List.copyOf(fits);
        specs = plan.tests();
        sizes = this.fits.stream().map(FitSize::of).toList();
        nullModel = new NullModel(this.fits, strata);
    }

    int size() {
        return specs.size();
    }

    /** Refuses fits that turned out too large for a method. */
    void checkSizes() {
        specs.forEach(spec -> MethodDefinition.of(spec.method()).checkSizes(sizesOf(spec)));
    }

    private List<FitSize> sizesOf(TestSpec spec) {
        return spec.fits().stream().map(sizes::get).toList();
    }

    /** For one use, so that very many tests need not be in memory at once. */
    Comparison once(int test) {
        return Objects.requireNonNullElseGet(kept.get(test), () -> build(test));
    }

    /** For repeated use, since preparing a test costs as much as many permutations. */
    Comparison kept(int test) {
        return kept.computeIfAbsent(test, this::build);
    }

    private Comparison build(int test) {
        return new Comparison(
                specs.get(test), nullModel, plan.options(), plan.options().seed(), false);
    }

    public GroupStatistics observe(ThreadPool pool) {
        checkSizes();
        Observation[] observations = new Observation[size()];
        pool.forEach(size(), test -> observations[test] = kept(test).test().observe());
        return new GroupStatistics(
                List.of(observations), warnings(pool), seconds(size(), false), seconds(size(), true), agreements(pool));
    }

    Agreements agreements(ThreadPool pool) {
        List<FittedView> folds =
                plan.fitsOf(FitFamily.FOLDS).stream().map(fits::get).toList();
        return AllPairs.of(plan.names(), folds, strata, plan.options().seed(), pool);
    }

    /** The CPU time of one permutation of the first so many tests. */
    double seconds(int tests, boolean inFull) {
        return IntStream.range(0, tests)
                .mapToDouble(test -> kept(test).test().seconds(inFull))
                .sum();
    }

    /** Runs permutations {@code from} (inclusive) to {@code to} (exclusive) of some of the tests. */
    public Batch permute(List<Target> targets, int from, int to, ThreadPool pool) {
        int solved = GroupStatistics.solved(plan.options());
        return new Batch(
                from,
                to,
                pool.map(
                        targets.size(),
                        (index, threads) -> kept(targets.get(index).test())
                                .test()
                                .permute(targets.get(index), from, to, solved, threads)));
    }

    private List<String> names(int test) {
        return specs.get(test).views().stream().map(plan.names()::get).toList();
    }

    /** All but those of the fits that describe the views, which come with their reports. */
    List<Warning> warnings(ThreadPool pool) {
        List<Warning> warnings = new ArrayList<>();
        for (int id = 0; id < fits.size(); id++) {
            int view = plan.fits().get(id).view();
            if (id != plan.leadingFits().get(view)) {
                fits.get(id).fit().warnings().stream()
                        .filter(warning -> warning.code().equals(EdgeSignal.HELD_FIXED))
                        .forEach(warning -> warnings.add(new Warning(
                                warning.code(), ViewWarnings.about(plan.names().get(view), warning.message()))));
            }
        }
        pool.map(size(), (test, threads) -> once(test).warnings(names(test))).forEach(warnings::addAll);
        int family = size() / plan.options().methods().size();
        warnings.addAll(Resolution.numbered(pool.map(
                size(),
                (test, threads) -> once(test)
                        .whyUndecided(names(test), family)
                        .map(cause -> Resolution.about(specs.get(test).method(), names(test), cause)))));
        SharedEdges.warning(
                        plan.names(), plan.leadingFits().stream().map(fits::get).toList())
                .ifPresent(warnings::add);
        specs.forEach(spec -> warnings.addAll(MethodDefinition.of(spec.method()).warnings(sizesOf(spec))));
        return ViewWarnings.condensed(warnings.stream().distinct(), "DEGREE_CONFOUNDING"::equals);
    }
}
