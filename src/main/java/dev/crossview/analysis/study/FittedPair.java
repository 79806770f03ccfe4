package dev.crossview.analysis.study;

import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.Progress;
import dev.crossview.analysis.fitting.FitReport;
import dev.crossview.analysis.method.MethodDefinition;
import dev.crossview.inference.CriticalValue;
import dev.crossview.inference.Exceedances;
import dev.crossview.inference.Method;
import dev.crossview.inference.Observation;
import dev.crossview.inference.PermutationTest;
import dev.crossview.inference.Stopping;
import dev.crossview.inference.Strata;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.SourcedView;
import dev.crossview.view.Warning;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Two views that are fitted once, for a study that needs only verdicts, and perhaps many. Thread-safe. */
public final class FittedPair {
    private final Options options;
    private final List<FitReport> reports;
    private final Comparisons comparisons;

    public FittedPair(List<NamedView> views, @Nullable SourcedView strata, Options options, ThreadPool pool) {
        this.options = options;
        Plan plan = Plan.of(views.stream().map(NamedView::name).toList(), options);
        Inputs inputs = new DirectRunner(pool, Progress.SILENT).fit(plan, views, strata);
        reports = AnalysisStudy.reports(plan, inputs);
        comparisons = new Comparisons(plan, inputs.fits(), strata);
    }

    /** How many nodes the views share. */
    public int nodes() {
        return reports.get(0).nodes();
    }

    /** The number of communities of each view. */
    public List<Integer> k() {
        return reports.stream().map(report -> report.summary().k()).toList();
    }

    public List<Warning> warnings() {
        return Stream.concat(
                        reports.stream().flatMap(report -> report.warnings().stream()),
                        comparisons.warnings(ThreadPool.SERIAL).stream())
                .toList();
    }

    /**
     * For each method, strata that hold degree fixed: those of its test under the degree null, which may follow its fits.
     * With no network they are only the user's.
     */
    public Map<Method, Strata> degreeStrata() {
        return byMethod((method, comparison) -> comparison.degreeStrata());
    }

    /** Whether each method's p-value is at most the level, under a null that can be trusted. */
    public Map<Method, Boolean> rejects(double level) {
        return byMethod((method, comparison) -> comparison.inexact().isEmpty() && rejects(comparison.test(), level));
    }

    /** For the verdicts on many relabellings of the second view. */
    public Map<Method, CriticalValue> criticalValues(double level, ThreadPool pool) {
        return byMethod((method, comparison) -> new CriticalValue(
                comparison.test(), MethodDefinition.of(method).lowerIsExtreme(), options.permutations(), level, pool));
    }

    private <T> Map<Method, T> byMethod(BiFunction<Method, Comparison, T> function) {
        Map<Method, T> values = new EnumMap<>(Method.class);
        for (Method method : options.methods()) {
            values.put(
                    method,
                    function.apply(method, comparisons.kept(options.methods().indexOf(method))));
        }
        return values;
    }

    /** Ends once so many permutations have exceeded that the rest cannot bring the p-value down to the level. */
    private boolean rejects(PermutationTest test, double level) {
        int total = options.permutations();
        Stopping stopping =
                options.stopEarly() ? Stopping.of(true) : new Stopping(CriticalValue.fatalExceedances(total, level), 0);
        Exceedances count = test.run(
                test.observe().statistic(),
                Observation.Parts.NONE,
                new PermutationTest.Span(0, total, 0, stopping),
                ThreadPool.SERIAL,
                (outcome, end) -> {});
        return options.stopEarly() ? count.pValue() <= level : !count.stopped();
    }
}
