package dev.crossview.power;

import dev.crossview.inference.Method;
import dev.crossview.view.InputException;
import dev.crossview.view.Warning;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Counts the replicates at one Δ. All counts are whole, so the order in which threads add to them cannot matter. */
final class Rejections {
    private final Map<Method, Integer> rejected = new EnumMap<>(Method.class);
    private final Map<Method, Integer> rejectedAgain = new EnumMap<>(Method.class);
    private final Map<Method, Integer> differing = new EnumMap<>(Method.class);
    private final Map<String, Integer> warnings = new TreeMap<>();
    private final Map<String, Integer> failures = new TreeMap<>();
    private final long[] communities = new long[2];
    private int analysed;
    private @Nullable InputException firstFailure;

    /** Takes the verdicts of the study's seed, and then those of its second seed if it has one. */
    synchronized void add(List<Experiment.Verdicts> analyses) {
        Experiment.Verdicts first = analyses.get(0);
        analysed++;
        first.rejects().forEach((method, rejects) -> rejected.merge(method, rejects ? 1 : 0, Integer::sum));
        analyses.stream()
                .skip(1)
                .forEach(second -> second.rejects().forEach((method, rejects) -> {
                    rejectedAgain.merge(method, rejects ? 1 : 0, Integer::sum);
                    differing.merge(method, rejects.equals(first.rejects().get(method)) ? 0 : 1, Integer::sum);
                }));
        for (int view = 0; view < communities.length; view++) {
            communities[view] += first.k().get(view);
        }
        first.warnings().stream().map(Warning::code).distinct().forEach(code -> warnings.merge(code, 1, Integer::sum));
    }

    synchronized void addFailure(int index, InputException failure) {
        failures.merge(failure.code(), 1, Integer::sum);
        if (index == 0) {
            firstFailure = failure;
        }
    }

    synchronized PowerPoint toPoint(double delta, PowerStudy study) {
        if (analysed == 0 && firstFailure != null) {
            throw new InputException(
                    firstFailure.code(), "No replicate could be analysed. " + firstFailure.getMessage(), firstFailure);
        }
        Long seed = study.secondSeed();
        return new PowerPoint(
                delta,
                study.replicates(),
                analysed,
                shares(rejected),
                Arrays.stream(communities)
                        .mapToObj(total -> (double) total / analysed)
                        .toList(),
                warnings,
                failures,
                seed == null ? null : new PowerPoint.SecondSeed(seed, shares(rejectedAgain), shares(differing)));
    }

    private Map<Method, Double> shares(Map<Method, Integer> counts) {
        Map<Method, Double> shares = new EnumMap<>(Method.class);
        counts.forEach((method, count) -> shares.put(method, (double) count / analysed));
        return shares;
    }
}
