package dev.crossview.analysis;

import dev.crossview.inference.CriticalValue;
import dev.crossview.inference.Exceedances;
import dev.crossview.inference.Method;
import dev.crossview.inference.Observation;
import dev.crossview.inference.PermutationTest;
import dev.crossview.inference.Strata;
import dev.crossview.inference.Target;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.Internal;
import dev.crossview.view.SourcedView;
import dev.crossview.view.Warning;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Two views that are fitted once, for a study that needs only verdicts, and perhaps many. Thread-safe. */
@Internal
public final class FittedPair {
    /** How many permutations pass between two looks at whether a verdict is decided. */
    private static final int BATCH = 10;

    private final Options options;
    private final DirectRun run;
    private final List<FitReport> reports;

    public FittedPair(List<NamedView> views, @Nullable SourcedView strata, Options options, ThreadPool pool) {
        this.options = options;
        run = new DirectRun(views, strata, options, pool, Progress.SILENT);
        reports = run.reports();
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
                        run.observed().warnings().stream())
                .toList();
    }

    /**
     * For each method, strata that hold degree fixed: those of its test under the degree null, which may follow its fits.
     * With no network they are only the user's.
     */
    public Map<Method, Strata> degreeStrata() {
        Map<Method, Strata> strata = new EnumMap<>(Method.class);
        run.group()
                .tests()
                .forEach(test ->
                        strata.put(test.method(), run.tests().hypothesis().byDegree(test)));
        return strata;
    }

    /** Whether each method's p-value is at most the level. */
    public Map<Method, Boolean> rejects(double level) {
        return byMethod((test, observation) -> rejects(test, observation, level));
    }

    /** For the verdicts on many relabellings of the second view. */
    public Map<Method, CriticalValue> criticalValues(double level, ThreadPool pool) {
        return byMethod((test, observation) -> new CriticalValue(
                test, MethodDefinition.of(observation.method()).lowerIsExtreme(), options.permutations(), level, pool));
    }

    private <T> Map<Method, T> byMethod(BiFunction<PermutationTest, Observation, T> function) {
        Map<Method, T> values = new EnumMap<>(Method.class);
        List<Observation> observations = run.observed().tests();
        for (int test = 0; test < observations.size(); test++) {
            Observation observation = observations.get(test);
            values.put(
                    observation.method(),
                    function.apply(run.tests().permutationTests().get(test), observation));
        }
        return values;
    }

    /** Ends once so many permutations have exceeded that the rest cannot bring the p-value down to the level. */
    private boolean rejects(PermutationTest test, Observation observation, double level) {
        Target target = new Target(0, observation.statistic());
        int total = options.permutations();
        boolean stopEarly = options.stopEarly();
        Exceedances count = Exceedances.start(observation);
        while (count.permutations() < total && !count.stopped()) {
            if (!stopEarly && (count.exceedances() + 1.0) / (total + 1.0) > level) {
                return false;
            }
            int end = Math.min(total, count.permutations() + BATCH);
            count = count.plus(
                    observation, test.permute(target, count.permutations(), end, 0, ThreadPool.SERIAL), end, stopEarly);
        }
        return count.pValue() <= level;
    }
}
