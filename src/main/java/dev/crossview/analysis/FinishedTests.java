package dev.crossview.analysis;

import dev.crossview.inference.Batch;
import dev.crossview.inference.Exceedances;
import dev.crossview.inference.Observation;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.Internal;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Some of a group's tests, each taken through all its permutations at one go. A test does not depend on the others, so
 * a group with very many can be computed in such parts.
 *
 * @param nullSamples with the full null, every statistic of each test; otherwise empty
 */
@Internal
public record FinishedTests(List<Observation> observations, List<Exceedances> counts, List<List<Double>> nullSamples) {
    private static final double SECONDS_PER_BATCH = 0.2;

    private static final Warning DETAILS_OMITTED = new Warning(
            "DETAILS_OMITTED",
            "The pairs are too many to keep the null sample, cells and scales of each. Run a pair alone for those, or try a screen.");

    public static FinishedTests of(PreparedGroup tests, Options options, ThreadPool pool) {
        GroupStatistics observed = tests.observeWithoutWarnings(pool);
        List<List<Double>> samples = Stream.<List<Double>>generate(ArrayList::new)
                .limit(options.fullNull() ? observed.tests().size() : 0)
                .toList();
        Tally tally = Tally.start(observed);
        while (!tally.finished(options)) {
            int end = observed.batchEnd(tally.next(), SECONDS_PER_BATCH, options);
            Batch batch = tests.permute(tally.targets(observed), tally.next(), end, pool);
            if (options.fullNull()) {
                batch.outcomes()
                        .forEach(outcome ->
                                Arrays.stream(outcome.statistics()).forEach(samples.get(outcome.test())::add));
            }
            tally = tally.plus(batch, observed, options);
        }
        return new FinishedTests(observed.tests(), tally.counts(), samples);
    }

    /** Only what gives each test its statistic, p-value and effect size, and a full null if there is one. */
    public FinishedTests withoutDetails() {
        return new FinishedTests(
                observations.stream().map(Observation::withoutDetails).toList(),
                counts.stream().map(Exceedances::withoutDetails).toList(),
                nullSamples);
    }

    /** The result of a group whose parts these are, in order. */
    public static Result assemble(
            List<FinishedTests> parts,
            List<FitReport> fits,
            List<Warning> warnings,
            Options options,
            @Nullable String strataSha256) {
        List<Exceedances> counts = all(parts, FinishedTests::counts);
        boolean brief = counts.stream().anyMatch(count -> count.nullSample().length == 0);
        Result result = ResultAssembler.assemble(
                fits,
                new GroupStatistics(
                        all(parts, FinishedTests::observations),
                        Stream.concat(
                                        warnings.stream(),
                                        Stream.of(DETAILS_OMITTED).filter(warning -> brief))
                                .toList(),
                        0,
                        0),
                new Tally(options.permutations(), counts),
                options,
                strataSha256);
        return options.fullNull() ? result.withNullSamples(all(parts, FinishedTests::nullSamples)) : result;
    }

    private static <T> List<T> all(List<FinishedTests> parts, Function<FinishedTests, List<T>> field) {
        return parts.stream().map(field).flatMap(List::stream).toList();
    }
}
