package dev.crossview.analysis.study;

import dev.crossview.analysis.Agreements;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.Provenance;
import dev.crossview.analysis.Result;
import dev.crossview.analysis.TestResult;
import dev.crossview.analysis.ViewSummary;
import dev.crossview.analysis.agreement.AllPairs;
import dev.crossview.analysis.fitting.FitReport;
import dev.crossview.analysis.fitting.ViewWarnings;
import dev.crossview.analysis.method.MethodDefinition;
import dev.crossview.analysis.nulls.Resolution;
import dev.crossview.inference.Adjustments;
import dev.crossview.inference.Exceedances;
import dev.crossview.inference.Method;
import dev.crossview.inference.Observation;
import dev.crossview.view.ViewKind;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The last stage of an analysis: puts the result together. It reads no node's data, so it is always quick. */
public final class ResultAssembler {
    private ResultAssembler() {}

    /** There is a report for each view, and an observation and a count for each test. The warnings are the tests'. */
    public static Result assemble(
            List<FitReport> fits,
            List<Observation> observed,
            List<Exceedances> counts,
            List<Warning> ofTests,
            Agreements strength,
            Options options,
            @Nullable String strataSha256) {
        List<ViewSummary> views = fits.stream().map(FitReport::summary).toList();
        double[] adjusted = adjustWithinMethods(observed, counts);
        List<TestResult> tests = IntStream.range(0, observed.size())
                .mapToObj(test -> testResult(observed.get(test), counts.get(test), adjusted[test], views, options))
                .toList();
        List<Warning> warnings = new ArrayList<>(ViewWarnings.merged(fits, options));
        warnings.addAll(ofTests);
        if (options.agreement()) {
            AllPairs.warnings(views, options).forEach(warnings::add);
        }
        Resolution.tooFewPermutations(
                        options.permutations(), tests.size() / options.methods().size())
                .ifPresent(warnings::add);
        return new Result(
                fits.get(0).nodes(),
                views,
                tests,
                List.copyOf(warnings),
                Provenance.of(options.seed(), options.asMap(), fits, strataSha256),
                strength);
    }

    private static TestResult testResult(
            Observation observed, Exceedances count, double adjusted, List<ViewSummary> views, Options options) {
        boolean hasNetwork =
                observed.views().stream().anyMatch(view -> views.get(view).kind() == ViewKind.NETWORK);
        return new TestResult(
                observed.views().stream().map(view -> views.get(view).name()).toList(),
                observed.method(),
                observed.statistic(),
                count.pValue(),
                options.pairwise() ? adjusted : null,
                count.permutations(),
                count.exceedances(),
                count.permutations() < options.permutations(),
                Arrays.stream(count.nullSample()).boxed().toList(),
                observed.parts()
                        .effectSize()
                        .map(value -> new TestResult.EffectSize(value, count.meanEffectSize()))
                        .orElse(null),
                options.nullOf(observed.method(), hasNetwork),
                MethodDefinition.of(observed.method()).details(observed, count));
    }

    /** The tests of one method are a family. */
    private static double[] adjustWithinMethods(List<Observation> observed, List<Exceedances> counts) {
        double[] adjusted = new double[observed.size()];
        for (Method method : Method.values()) {
            int[] family = IntStream.range(0, adjusted.length)
                    .filter(test -> observed.get(test).method() == method)
                    .toArray();
            double[] values = Adjustments.holm(IntStream.of(family)
                    .mapToDouble(test -> counts.get(test).pValue())
                    .toArray());
            for (int member = 0; member < family.length; member++) {
                adjusted[family[member]] = values[member];
            }
        }
        return adjusted;
    }
}
