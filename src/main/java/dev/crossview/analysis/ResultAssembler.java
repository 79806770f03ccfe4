package dev.crossview.analysis;

import dev.crossview.inference.Coupling;
import dev.crossview.inference.Exceedances;
import dev.crossview.inference.Observation;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The last stage of an analysis: puts the result together. It reads no node's data, so it is always quick. */
public final class ResultAssembler {
    private ResultAssembler() {}

    public static Result assemble(
            List<FitReport> fits,
            GroupStatistics observed,
            Tally tally,
            Options options,
            @Nullable String strataSha256) {
        List<ViewSummary> views = fits.stream().map(FitReport::summary).toList();
        List<TestResult> tests = IntStream.range(0, observed.tests().size())
                .mapToObj(test -> testResult(test, views, observed, tally, options))
                .toList();
        List<Warning> warnings = new ArrayList<>();
        fits.forEach(fit -> warnings.addAll(fit.warnings()));
        warnings.addAll(observed.warnings());
        return new Result(
                fits.get(0).nodes(), views, tests, List.copyOf(warnings), provenance(fits, options, strataSha256));
    }

    private static TestResult testResult(
            int test, List<ViewSummary> views, GroupStatistics observed, Tally tally, Options options) {
        Observation observation = observed.tests().get(test);
        Exceedances count = tally.counts().get(test);
        Coupling coupling = observation.coupling();
        return new TestResult(
                observation.views().stream().map(view -> views.get(view).name()).toList(),
                observation.method(),
                observation.statistic(),
                count.pValue(),
                options.pairwise() ? holm(count.pValue(), pValuesLike(observation, observed, tally)) : null,
                count.permutations(),
                count.exceedances(),
                count.permutations() < options.permutations(),
                boxed(count.nullSample()),
                coupling == null
                        ? null
                        : new TestResult.Table(
                                IntStream.of(coupling.shape()).boxed().toList(), boxed(coupling.c())),
                coupling == null
                        ? null
                        : new TestResult.EffectSize(
                                coupling.effectSize(), count.effectSizeSum() / count.nullSample().length),
                coupling == null
                        ? null
                        : new TestResult.Cells(
                                boxed(coupling.observed()), boxed(coupling.expected()), boxed(count.cellPValues())));
    }

    private static double[] pValuesLike(Observation observation, GroupStatistics observed, Tally tally) {
        return IntStream.range(0, observed.tests().size())
                .filter(test -> observed.tests().get(test).method() == observation.method())
                .mapToDouble(test -> tally.counts().get(test).pValue())
                .toArray();
    }

    /** Holm's step-down adjustment of one p-value of a family. */
    static double holm(double pValue, double[] family) {
        double[] ascending = Arrays.stream(family).sorted().toArray();
        double adjusted = 0;
        for (int rank = 0; rank < ascending.length && ascending[rank] <= pValue; rank++) {
            adjusted = Math.max(adjusted, (ascending.length - rank) * ascending[rank]);
        }
        return Math.min(1, adjusted);
    }

    private static Provenance provenance(List<FitReport> fits, Options options, @Nullable String strataSha256) {
        SortedMap<String, String> settings = options.asMap();
        List<String> inputs = new ArrayList<>();
        for (FitReport fit : fits) {
            fit.options()
                    .asMap()
                    .forEach((name, value) -> settings.put(fit.summary().name() + "." + name, value));
            inputs.add("sha256:" + fit.sha256());
        }
        if (strataSha256 != null) {
            inputs.add("sha256:" + strataSha256);
        }
        return new Provenance(
                Provenance.VERSION, options.seed(), Collections.unmodifiableSortedMap(settings), List.copyOf(inputs));
    }

    private static List<Double> boxed(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }
}
