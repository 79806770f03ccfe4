package dev.crossview.screen;

import dev.crossview.analysis.Alignment;
import dev.crossview.analysis.FittedView;
import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Progress;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.InputException;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.SourcedView;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes a screen through its stages in this process. The services take it through the same ones over Kafka. */
final class DirectScreen {
    private static final double SECONDS_PER_BLOCK = 0.2;

    private final List<NamedView> views;
    private final @Nullable SourcedView strata;
    private final ScreenPlan plan;
    private final ThreadPool pool;
    private final Progress progress;
    private final FittedView[] fits;
    private int done;

    DirectScreen(
            List<NamedView> views,
            @Nullable SourcedView strata,
            ScreenOptions options,
            ThreadPool pool,
            Progress progress) {
        this.views = views;
        this.strata = strata;
        plan = new ScreenPlan(views.stream().map(NamedView::name).toList(), options);
        this.pool = pool;
        this.progress = progress;
        fits = new FittedView[views.size()];
    }

    ScreenResult result() {
        List<FitOutcome> outcomes =
                each(views.size(), this::fit, fitted -> progress.report(Progress.Stage.FITTING, fitted, views.size()));
        Screening screening = new Screening(plan, outcomes);
        PairTests tests = new PairTests(
                plan.options(), strata == null ? null : (MembershipTable) strata.view(), outcomes, view -> fits[view]);
        double earlierSeconds = 0;
        for (Optional<Round> next = next(screening); next.isPresent(); next = next(screening)) {
            run(next.get(), tests, screening, earlierSeconds);
            earlierSeconds += next.get().seconds();
        }
        List<ScreenAssembler.Description> described = IntStream.range(0, views.size())
                .mapToObj(view ->
                        ScreenAssembler.Description.of(views.get(view), outcomes.get(view), fits[view], views.get(0)))
                .toList();
        return ScreenAssembler.assemble(screening, described, strata == null ? null : strata.sha256());
    }

    private FitOutcome fit(int view, ThreadPool threads) {
        try {
            Alignment alone = Alignment.alone(
                    views.get(view), plan.options().minShared(), plan.options().tests());
            fits[view] = alone.fit(0, threads);
            return new FitOutcome(alone.fitKey(0), alone.nodes().size(), false, null);
        } catch (InputException e) {
            return FitOutcome.failed(e.code(), e.getMessage());
        }
    }

    private Optional<Round> next(Screening screening) {
        return screening.nextRound(SECONDS_PER_BLOCK, pool.threads());
    }

    private void run(Round round, PairTests tests, Screening screening, double earlierSeconds) {
        List<List<Piece>> blocks = round.blocks();
        List<List<Finding>> runs = each(
                blocks.size(),
                (block, threads) -> tests.run(blocks.get(block), threads),
                ended -> progress.report(
                        Progress.Stage.PERMUTING,
                        round.thousandths(earlierSeconds, (double) ended / blocks.size()),
                        Round.WHOLE));
        runs.forEach(screening::add);
    }

    /** The threads take whole tasks, unless there are too few. */
    private <T> List<T> each(int count, BiFunction<Integer, ThreadPool, T> task, IntConsumer report) {
        boolean many = count >= pool.threads();
        List<T> results = new ArrayList<>(Collections.nCopies(count, null));
        done = 0;
        report.accept(0);
        (many ? pool : ThreadPool.SERIAL).forEach(count, index -> {
            T result = task.apply(index, many ? ThreadPool.SERIAL : pool);
            synchronized (this) {
                results.set(index, result);
                report.accept(++done);
            }
        });
        return results;
    }
}
