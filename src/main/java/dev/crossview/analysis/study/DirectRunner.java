package dev.crossview.analysis.study;

import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Progress;
import dev.crossview.analysis.fitting.FittedView;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.InputException;
import dev.crossview.view.SourcedView;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Takes a study through its stages in this process. The services take it through the same ones over Kafka. */
public record DirectRunner(ThreadPool pool, Progress progress) {
    private static final double SECONDS_PER_BLOCK = 0.2;

    /** Below this a fit has too little work to share out, and whole views are fitted side by side instead. */
    private static final int MIN_NODES_TO_SHARE = 50_000;

    public Inputs fit(Plan plan, List<NamedView> views, @Nullable SourcedView strata) {
        Alignment alignment = new Alignment(plan, views, strata);
        FittedView[] fits = new FittedView[plan.fits().size()];
        FitOutcome[] outcomes = new FitOutcome[fits.length];
        Shares shares = new Shares(
                fits.length,
                share -> progress.report(Progress.Stage.FITTING, (int) Math.round(share * fits.length), fits.length));
        boolean many = pool.takesWhole(fits.length);
        boolean large = views.stream().allMatch(view -> view.view().nodes().size() >= MIN_NODES_TO_SHARE);
        (large && !many ? ThreadPool.SERIAL : pool).forEach(fits.length, id -> {
            try {
                fits[id] = alignment.fit(id, many ? ThreadPool.SERIAL : pool);
                outcomes[id] = new FitOutcome(
                        plan.isApart() ? alignment.fitKey(id) : "",
                        fits[id].nodes().size(),
                        false,
                        null);
            } catch (InputException e) {
                if (!plan.isApart()) {
                    throw e;
                }
                outcomes[id] = FitOutcome.failed(e.code(), e.getMessage());
            }
            shares.set(id, 1);
        });
        return new Inputs(views, strata, List.of(outcomes), Arrays.asList(fits));
    }

    public <B, E, R> R finish(Study<B, E, R> study) {
        double earlierSeconds = 0;
        for (Optional<Round<B>> next = next(study); next.isPresent(); next = next(study)) {
            Round<B> round = next.get();
            double earlier = earlierSeconds;
            Shares shares = new Shares(
                    round.blocks().size(),
                    share -> progress.report(Progress.Stage.PERMUTING, round.done(earlier, share), round.steps()));
            pool.map(round.blocks().size(), (block, threads) -> {
                        E evidence = study.run(round.blocks().get(block), threads, share -> shares.set(block, share));
                        shares.set(block, 1);
                        return evidence;
                    })
                    .forEach(study::add);
            earlierSeconds += round.seconds();
        }
        return study.assemble(pool);
    }

    private <B> Optional<Round<B>> next(Study<B, ?, ?> study) {
        return study.nextRound(SECONDS_PER_BLOCK, pool.threads());
    }

    /** Adds up how far each of some tasks has come, in whole numbers so that the end is exactly 1. */
    private static final class Shares {
        private static final int PARTS = 1 << 20;

        private final int[] done;
        private final DoubleConsumer listener;
        private long sum;

        Shares(int tasks, DoubleConsumer listener) {
            done = new int[tasks];
            this.listener = listener;
            listener.accept(0);
        }

        synchronized void set(int task, double share) {
            int parts = (int) (share * PARTS);
            if (parts > done[task]) {
                sum += parts - done[task];
                done[task] = parts;
                listener.accept((double) sum / PARTS / done.length);
            }
        }
    }
}
