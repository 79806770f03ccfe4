package dev.crossview.analysis;

import dev.crossview.analysis.study.AnalysisStudy;
import dev.crossview.analysis.study.DirectRunner;
import dev.crossview.analysis.study.Inputs;
import dev.crossview.analysis.study.Plan;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.SourcedView;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs an analysis in this process, with no broker. Immutable: each {@code with} method returns a changed copy.
 *
 * <pre>{@code
 * Result result = Crossview.of(
 *                 NamedView.of("work", ViewReader.network(Path.of("work.tsv"))),
 *                 NamedView.of("friends", ViewReader.network(Path.of("friends.tsv"))))
 *         .run()
 *         .result();
 * }</pre>
 */
public final class Crossview {
    private final List<NamedView> views;
    private final Options options;
    private final @Nullable SourcedView strata;
    private final ThreadPool pool;
    private final Progress progress;

    private Crossview(
            List<NamedView> views, Options options, @Nullable SourcedView strata, ThreadPool pool, Progress progress) {
        this.views = views;
        this.options = options;
        this.strata = strata;
        this.pool = pool;
        this.progress = progress;
    }

    /** An analysis of two or more views, with the default options. */
    public static Crossview of(NamedView... views) {
        return of(List.of(views));
    }

    /** The same, for a list of views. */
    public static Crossview of(List<NamedView> views) {
        return new Crossview(List.copyOf(views), Options.defaults(), null, ThreadPool.allCores(), Progress.SILENT);
    }

    /** Replaces all the options. */
    public Crossview withOptions(Options newOptions) {
        return new Crossview(views, newOptions, strata, pool, progress);
    }

    /** Permutes only within known groups. The source must be a {@link MembershipTable} of labels. */
    public Crossview withStrata(SourcedView labels) {
        if (!(labels.view() instanceof MembershipTable)) {
            throw new IllegalArgumentException("strata must be a table of labels");
        }
        return new Crossview(views, options, labels, pool, progress);
    }

    /** Limits the threads, which are all cores by default. The result does not depend on them. */
    public Crossview withThreads(int threads) {
        return new Crossview(views, options, strata, ThreadPool.of(threads), progress);
    }

    /** Tells a listener how far the analysis has come. */
    public Crossview withProgress(Progress listener) {
        return new Crossview(views, options, strata, pool, listener);
    }

    /**
     * Fits the views and tests them.
     *
     * @throws dev.crossview.view.InputException if the views or options cannot be analysed
     * @throws java.util.concurrent.CancellationException if this thread is interrupted
     */
    public Analysis run() {

        DirectRunner runner = new DirectRunner(pool, progress);
        Plan plan = Plan.of(views.stream().map(NamedView::name).toList(), options);
        Inputs inputs = runner.fit(plan, views, strata);
        return Analysis.of(runner.finish(new AnalysisStudy(plan, inputs, false)), inputs.fits());
    }
}
