package dev.crossview.analysis.study;

import dev.crossview.analysis.Options;
import dev.crossview.analysis.Result;
import dev.crossview.analysis.fitting.FitReport;
import dev.crossview.inference.Exceedances;
import dev.crossview.inference.Observation;
import dev.crossview.inference.PermutationTest;
import dev.crossview.inference.Stopping;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** One test, or every pair of {@code --pairwise}: one round, whose blocks each finish a range of the tests. */
public final class AnalysisStudy implements Study<AnalysisStudy.Range, FinishedTests, Result> {
    private static final int MAX_BLOCKS = 10_000;
    private static final int MAX_TESTS_IN_BLOCK = 200;
    private static final Warning DETAILS_OMITTED = new Warning(
            "DETAILS_OMITTED",
            "The pairs are too many to keep the null sample, cells and scales of each. Run a pair alone for those, or try a screen.");

    private final Plan plan;
    private final Options options;
    private final Inputs inputs;
    private final Comparisons comparisons;
    private final boolean brief;
    private final List<FinishedTests> finished = new ArrayList<>();

    /** The tests {@code from} (inclusive) to {@code to} (exclusive). */
    public record Range(int from, int to) {}

    /** A brief result keeps only each test's statistic, p-value and effect size, and a full null if there is one. */
    public AnalysisStudy(Plan plan, Inputs inputs, boolean brief) {
        this.plan = plan;
        this.inputs = inputs;
        this.brief = brief;
        options = plan.options();
        comparisons = new Comparisons(plan, inputs.fits(), inputs.strata());
    }

    /** The first pair's cost stands for all. */
    @Override
    public Optional<Round<Range>> nextRound(double blockSeconds, int workers) {
        if (!finished.isEmpty()) {
            return Optional.empty();
        }
        comparisons.checkSizes();
        int methods = options.methods().size();
        int solved = Math.min(options.permutations(), GroupStatistics.solved(options));
        double seconds = (solved * comparisons.seconds(methods, true)
                        + (options.permutations() - solved) * comparisons.seconds(methods, false))
                / methods;
        int size = (int)
                Math.max(1 + comparisons.size() / MAX_BLOCKS, Math.min(MAX_TESTS_IN_BLOCK, blockSeconds / seconds));
        return Optional.of(new Round<>(blocksOf(size), seconds * comparisons.size(), 0, options.permutations()));
    }

    public List<Range> blocksOf(int size) {
        return IntStream.range(0, ThreadPool.ranges(comparisons.size(), size))
                .mapToObj(block -> new Range(block * size, Math.min(comparisons.size(), (block + 1) * size)))
                .toList();
    }

    @Override
    public FinishedTests run(Range block, ThreadPool pool, DoubleConsumer listener) {
        int tests = block.to() - block.from();
        return FinishedTests.of(pool.map(
                tests, (index, threads) -> finish(block.from() + index, threads, tests == 1 ? listener : share -> {})));
    }

    private FinishedTests finish(int index, ThreadPool pool, DoubleConsumer listener) {
        PermutationTest test = comparisons.once(index).test();
        Observation observed = test.observe();
        List<Double> sample = new ArrayList<>();
        int total = options.permutations();
        boolean fullNull = options.fullNull();
        PermutationTest.Span span =
                new PermutationTest.Span(0, total, GroupStatistics.solved(options), Stopping.of(options.stopEarly()));
        Exceedances count = test.run(observed.statistic(), observed.parts(), span, pool, (outcome, end) -> {
            Arrays.stream(outcome.statistics(), 0, fullNull ? outcome.statistics().length : 0)
                    .forEach(sample::add);
            listener.accept((double) end / total);
        });
        return new FinishedTests(
                List.of(brief ? observed.withoutDetails() : observed),
                List.of(brief ? count.withoutDetails() : count),
                fullNull ? List.of(sample) : List.of());
    }

    @Override
    public void add(FinishedTests evidence) {
        finished.add(evidence);
    }

    @Override
    public Result assemble(ThreadPool pool) {
        FinishedTests all = FinishedTests.of(finished);
        List<Warning> warnings = new ArrayList<>(comparisons.warnings(pool));
        if (all.counts().stream().anyMatch(count -> count.nullSample().length == 0)) {
            warnings.add(DETAILS_OMITTED);
        }
        Result result = ResultAssembler.assemble(
                reports(plan, inputs),
                all.observations(),
                all.counts(),
                warnings,
                comparisons.agreements(pool),
                options,
                inputs.strataSha256());
        return options.fullNull() ? result.withNullSamples(all.nullSamples()) : result;
    }

    static List<FitReport> reports(Plan plan, Inputs inputs) {
        Alignment alignment = new Alignment(plan, inputs.views(), null);
        return plan.leadingFits().stream()
                .map(id -> alignment.report(
                        id, inputs.fits().get(id), inputs.outcomes().get(id).reused()))
                .toList();
    }
}
