package dev.crossview.analysis;

import dev.crossview.inference.Batch;
import dev.crossview.inference.Exceedances;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.SourcedView;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Executes a {@link Plan} in this process. The services execute the same plan over Kafka. */
final class DirectRun {
    /** How often progress is reported, and how soon a test that stops early notices. */
    private static final double SECONDS_PER_BATCH = 0.2;

    /** Below this a fit has too little work to share out, and whole views are fitted side by side instead. */
    private static final int MIN_NODES_TO_SHARE = 50_000;

    /** Counting a batch costs something for each test, so with many tests a batch is never very short. */
    private static final int MANY_TESTS = 400;

    private static final int MIN_BATCH_OF_MANY = 50;

    private final List<NamedView> views;
    private final @Nullable SourcedView strata;
    private final Options options;
    private final ThreadPool pool;
    private final Progress progress;
    private final Alignment alignment;
    private final List<FittedView> fitted;
    private final PreparedGroup tests;
    private final GroupStatistics observed;
    private int viewsFitted;

    DirectRun(
            List<NamedView> views, @Nullable SourcedView strata, Options options, ThreadPool pool, Progress progress) {
        this.views = views;
        this.strata = strata;
        this.options = options;
        this.pool = pool;
        this.progress = progress;
        MembershipTable labels = strata == null ? null : (MembershipTable) strata.view();
        alignment = Alignment.of(views, labels, options);
        Plan plan = alignment.plan();
        FittedView[] fits = new FittedView[plan.fits().size()];
        progress.report(Progress.Stage.FITTING, 0, fits.length);
        (alignment.nodes().size() < MIN_NODES_TO_SHARE ? pool : ThreadPool.SERIAL).forEach(fits.length, id -> {
            fits[id] = alignment.fit(id, pool);
            synchronized (fits) {
                progress.report(Progress.Stage.FITTING, ++viewsFitted, fits.length);
            }
        });
        fitted = List.of(fits);
        tests = new PreparedGroup(group(), views.stream().map(NamedView::name).toList(), fitted, labels, options);
        observed = tests.observe(pool);
    }

    List<FittedView> fitted() {
        return fitted;
    }

    TestGroup group() {
        return alignment.plan().groups().get(0);
    }

    PreparedGroup tests() {
        return tests;
    }

    GroupStatistics observed() {
        return observed;
    }

    List<FitReport> reports() {
        return IntStream.range(0, views.size())
                .mapToObj(view -> alignment.report(view, fitted.get(view), false))
                .toList();
    }

    Analysis analysis() {
        List<List<Double>> samples = Stream.<List<Double>>generate(ArrayList::new)
                .limit(observed.tests().size())
                .toList();
        Tally tally = permute(
                options.fullNull() ? Integer.MAX_VALUE : Exceedances.NULL_SAMPLE,
                batch -> batch.outcomes()
                        .forEach(outcome ->
                                Arrays.stream(outcome.statistics()).forEach(samples.get(outcome.test())::add)));
        Result result =
                ResultAssembler.assemble(reports(), observed, tally, options, strata == null ? null : strata.sha256());
        return new Analysis(
                options.fullNull() ? result.withNullSamples(samples) : result,
                fitted.stream()
                        .limit(views.size())
                        .map(view -> view.fit().memberships())
                        .toList());
    }

    private Tally permute(int solved, Consumer<Batch> listener) {
        Tally tally = Tally.start(observed);
        progress.report(Progress.Stage.PERMUTING, 0, options.permutations());
        while (!tally.finished(options)) {
            int end = observed.batchEnd(tally.next(), SECONDS_PER_BATCH * pool.threads(), options);
            if (observed.tests().size() > MANY_TESTS) {
                end = Math.max(end, tally.next() + MIN_BATCH_OF_MANY);
            }
            // Whole rounds of the threads, so that none waits while another takes the last permutation.
            end += Math.floorMod(tally.next() - end, pool.threads());
            Batch batch = tests.permute(
                    tally.targets(observed), tally.next(), Math.min(end, options.permutations()), solved, pool);
            listener.accept(batch);
            tally = tally.plus(batch, observed, options);
            progress.report(Progress.Stage.PERMUTING, tally.next(), options.permutations());
        }
        return tally;
    }
}
