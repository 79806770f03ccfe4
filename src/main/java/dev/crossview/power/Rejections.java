package dev.crossview.power;

import dev.crossview.analysis.DirectRun;
import dev.crossview.inference.Method;
import dev.crossview.view.InputException;
import dev.crossview.view.Warning;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Counts the replicates at one Δ. All counts are whole, so the order in which threads add to them cannot matter. */
final class Rejections {
    private final Map<Method, Integer> rejected = new EnumMap<>(Method.class);
    private final Map<String, Integer> warnings = new TreeMap<>();
    private final Map<String, Integer> failures = new TreeMap<>();
    private final long[] communities = new long[2];
    private int analysed;
    private @Nullable InputException firstFailure;

    synchronized void add(DirectRun.Replicate replicate) {
        analysed++;
        replicate.pValues().forEach((method, p) -> rejected.merge(method, p <= PowerStudy.LEVEL ? 1 : 0, Integer::sum));
        for (int view = 0; view < communities.length; view++) {
            communities[view] += replicate.fits().get(view).k();
        }
        replicate.fits().stream()
                .flatMap(fit -> fit.warnings().stream())
                .map(Warning::code)
                .distinct()
                .forEach(code -> warnings.merge(code, 1, Integer::sum));
    }

    synchronized void addFailure(int index, InputException failure) {
        failures.merge(failure.code(), 1, Integer::sum);
        if (index == 0) {
            firstFailure = failure;
        }
    }

    synchronized PowerPoint toPoint(double delta, int replicates) {
        if (analysed == 0 && firstFailure != null) {
            throw new InputException(
                    firstFailure.code(), "No replicate could be analysed. " + firstFailure.getMessage(), firstFailure);
        }
        Map<Method, Double> rates = new EnumMap<>(Method.class);
        rejected.forEach((method, count) -> rates.put(method, (double) count / analysed));
        return new PowerPoint(
                delta,
                replicates,
                analysed,
                rates,
                Arrays.stream(communities)
                        .mapToObj(total -> (double) total / analysed)
                        .toList(),
                warnings,
                failures);
    }
}
