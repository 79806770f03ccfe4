package dev.crossview.analysis;

import dev.crossview.inference.Coupling;
import dev.crossview.inference.Exceedances;
import dev.crossview.inference.Method;
import dev.crossview.inference.Observation;
import dev.crossview.inference.ScaleScore;
import dev.crossview.view.Internal;
import dev.crossview.view.ViewKind;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The last stage of an analysis: puts the result together. It reads no node's data, so it is always quick. */
@Internal
public final class ResultAssembler {
    private ResultAssembler() {}

    /** {@code fits} holds the first fit of each view. */
    public static Result assemble(
            List<FitReport> fits,
            GroupStatistics observed,
            Tally tally,
            Options options,
            @Nullable String strataSha256) {
        List<ViewSummary> views = fits.stream().map(FitReport::summary).toList();
        double[] adjusted = adjustWithinMethods(observed, tally);
        List<TestResult> tests = IntStream.range(0, observed.tests().size())
                .mapToObj(test -> testResult(
                        observed.tests().get(test), tally.counts().get(test), adjusted[test], views, options))
                .toList();
        List<Warning> warnings = new ArrayList<>(ViewWarnings.merged(fits, options));
        warnings.addAll(observed.warnings());
        Resolution.tooFewPermutations(
                        options.permutations(), tests.size() / options.methods().size())
                .ifPresent(warnings::add);
        return new Result(
                fits.get(0).nodes(), views, tests, List.copyOf(warnings), provenance(fits, options, strataSha256));
    }

    private static TestResult testResult(
            Observation observation, Exceedances count, double adjusted, List<ViewSummary> views, Options options) {
        Coupling coupling = Optional.ofNullable(observation.coupling())
                .filter(table -> table.c().length > 0)
                .orElse(null);
        double[] pValues = count.cellPValues();
        List<TestResult.Scale> scales = new ArrayList<>();
        for (ScaleScore scale : observation.scales()) {
            scales.add(new TestResult.Scale(
                    scale.name(), scale.communitySizes(), scale.score(), pValues[scales.size()], scale.effectSize()));
        }
        boolean hasNetwork =
                observation.views().stream().anyMatch(view -> views.get(view).kind() == ViewKind.NETWORK);
        return new TestResult(
                observation.views().stream().map(view -> views.get(view).name()).toList(),
                observation.method(),
                observation.statistic(),
                count.pValue(),
                options.pairwise() ? adjusted : null,
                count.permutations(),
                count.exceedances(),
                count.permutations() < options.permutations(),
                boxed(count.nullSample()),
                coupling == null
                        ? null
                        : new TestResult.Table(
                                IntStream.of(coupling.shape()).boxed().toList(), boxed(coupling.c())),
                observation
                        .effectSize()
                        .map(value -> new TestResult.EffectSize(value, count.meanEffectSize()))
                        .orElse(null),
                coupling == null
                        ? null
                        : new TestResult.Cells(boxed(coupling.observed()), boxed(coupling.expected()), boxed(pValues)),
                options.nullOf(observation.method(), hasNetwork),
                List.copyOf(scales),
                observation.overlaps());
    }

    /** The tests of one method are a family. */
    private static double[] adjustWithinMethods(GroupStatistics observed, Tally tally) {
        double[] adjusted = new double[observed.tests().size()];
        for (Method method : Method.values()) {
            int[] family = IntStream.range(0, adjusted.length)
                    .filter(test -> observed.tests().get(test).method() == method)
                    .toArray();
            double[] values = Holm.adjust(IntStream.of(family)
                    .mapToDouble(test -> tally.counts().get(test).pValue())
                    .toArray());
            for (int member = 0; member < family.length; member++) {
                adjusted[family[member]] = values[member];
            }
        }
        return adjusted;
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
