package dev.crossview.screen;

import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.Progress;
import dev.crossview.analysis.study.DirectRunner;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.FormerNames;
import dev.crossview.view.Internal;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.SourcedView;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Screens many views for related pairs in this process, with no broker. Immutable: each {@code with} method returns a
 * changed copy.
 *
 * <pre>{@code
 * ScreenResult result = Screen.of(views).withFdr(0.01).run();
 * result.related().forEach(pair -> System.out.println(pair.views() + " " + pair.effectSize()));
 * }</pre>
 */
public final class Screen {
    private final List<NamedView> views;
    private final ScreenOptions options;
    private final @Nullable SourcedView strata;
    private final ThreadPool pool;
    private final Progress progress;

    private Screen(
            List<NamedView> views,
            ScreenOptions options,
            @Nullable SourcedView strata,
            ThreadPool pool,
            Progress progress) {
        this.views = views;
        this.options = options;
        this.strata = strata;
        this.pool = pool;
        this.progress = progress;
    }

    /** A screen of all pairs of these views, with the default options. */
    public static Screen of(List<NamedView> views) {
        return new Screen(
                List.copyOf(views), ScreenOptions.defaults().asScreen(), null, ThreadPool.allCores(), Progress.SILENT);
    }

    /** Takes the seed, the method, the agreement, the fit and the null from these options, where they were set. */
    public Screen withOptions(Options tests) {
        return with(options.with(tests));
    }

    /** Sets the false discovery rate, which is 0.05 by default. */
    public Screen withFdr(double rate) {
        return with(options.with(Map.of(ScreenOptions.FDR.name(), Double.toString(rate))));
    }

    /** Tests only the view of this name, against each of the others. */
    public Screen withAgainst(String view) {
        FormerNames names = FormerNames.of(
                views, NamedView::name, named -> named.source().view().kind());
        return with(options.with(ScreenOptions.AGAINST, names.resolve(view)));
    }

    /** Skips the pairs that share fewer nodes than this, which is 20 by default. */
    public Screen withMinShared(int nodes) {
        return with(options.with(ScreenOptions.MIN_SHARED, nodes));
    }

    @Internal
    public Screen with(ScreenOptions all) {
        return new Screen(views, all.asScreen(), strata, pool, progress);
    }

    /** Permutes only within known groups. The source must be a {@link MembershipTable} of labels. */
    public Screen withStrata(SourcedView labels) {
        if (!(labels.view() instanceof MembershipTable)) {
            throw new IllegalArgumentException("strata must be a table of labels");
        }
        return new Screen(views, options, labels, pool, progress);
    }

    /** Limits the threads, which are all cores by default. The result does not depend on them. */
    public Screen withThreads(int threads) {
        return new Screen(views, options, strata, ThreadPool.of(threads), progress);
    }

    /** Tells a listener how far the screen has come. While permuting, it counts thousandths of the estimated work. */
    public Screen withProgress(Progress listener) {
        return new Screen(views, options, strata, pool, listener);
    }

    /**
     * Fits the views and tests their pairs.
     *
     * @throws dev.crossview.view.InputException if the options cannot be used on these views
     * @throws java.util.concurrent.CancellationException if this thread is interrupted
     */
    public ScreenResult run() {
        ScreenPlan plan = ScreenPlan.checked(
                views.stream().map(NamedView::name).toList(),
                views.stream().map(view -> view.view().kind()),
                options);
        DirectRunner runner = new DirectRunner(pool, progress);
        return runner.finish(new Screening(plan, runner.fit(options.plan(plan.names()), views, strata)));
    }
}
