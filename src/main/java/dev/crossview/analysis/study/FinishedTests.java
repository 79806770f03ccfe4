package dev.crossview.analysis.study;

import dev.crossview.inference.Exceedances;
import dev.crossview.inference.Observation;
import java.util.List;
import java.util.function.Function;

/**
 * Some of the tests of an analysis, each taken through all its permutations.
 *
 * @param nullSamples with the full null, every statistic of each test; otherwise empty
 */
public record FinishedTests(List<Observation> observations, List<Exceedances> counts, List<List<Double>> nullSamples) {
    static FinishedTests of(List<FinishedTests> parts) {
        return new FinishedTests(
                all(parts, FinishedTests::observations),
                all(parts, FinishedTests::counts),
                all(parts, FinishedTests::nullSamples));
    }

    private static <T> List<T> all(List<FinishedTests> parts, Function<FinishedTests, List<T>> field) {
        return parts.stream().map(field).flatMap(List::stream).toList();
    }
}
