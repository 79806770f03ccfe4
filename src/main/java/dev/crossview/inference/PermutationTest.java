package dev.crossview.inference;

import dev.crossview.numeric.RandomStream;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.Internal;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * One statistic on some fitted views, and its permutation distribution. The first view stays as it is; permutation m of
 * each other view depends on the seed, m and that view's place in the test, and nothing else. Thread-safe.
 */
@Internal
public final class PermutationTest {
    /** Enough work for one thread's turn that handing it out costs nothing. */
    private static final double SECONDS_PER_TASK = 1e-3;

    /** How often a long run reports, and so how soon progress shows. */
    private static final double SECONDS_PER_BATCH = 0.2;

    private final List<Integer> views;
    private final Statistic statistic;
    private final List<Strata> strata;
    private final long seed;

    /** Work arrays outlive a batch, because at a million nodes making them costs more than a permutation. */
    private final Queue<Shuffler> idle = new ArrayDeque<>();

    /** {@code strata} holds one entry for each view but the first. */
    public PermutationTest(List<Integer> views, Statistic statistic, List<Strata> strata, long seed) {
        this.views = List.copyOf(views);
        this.statistic = statistic;
        this.strata = List.copyOf(strata);
        this.seed = seed;
    }

    /** Whether one order of the nodes is at least as extreme as a statistic. */
    boolean reaches(int[][] order, double threshold) {
        Shuffler shuffler = borrow();
        boolean reaches = shuffler.evaluator.exceeds(order, threshold, false);
        giveBack(shuffler);
        return reaches;
    }

    /** Roughly the CPU seconds that one permutation takes, solved in full or only decided. */
    public double seconds(boolean inFull) {
        return statistic.seconds(inFull);
    }

    public Observation observe() {
        Shuffler shuffler = borrow();
        int[][] identity = new int[views.size()][];
        Arrays.fill(identity, shuffler.order[0]);
        Observation observation = shuffler.evaluator.observe(views, identity);
        giveBack(shuffler);
        return observation;
    }

    /** The statistic of one order of the nodes. */
    public double statisticOf(int[][] order) {
        Shuffler shuffler = borrow();
        shuffler.evaluator.exceeds(order, 0, true);
        double value = shuffler.evaluator.statistic();
        giveBack(shuffler);
        return value;
    }

    /** The statistic of one permutation. */
    public double statisticOf(int permutation) {
        return permute(new Target(0, 0), permutation, permutation + 1, permutation + 1, ThreadPool.SERIAL)
                .statistics()[0];
    }

    /** The numbers of the first so many permutations in a range that are at least as extreme as a statistic. */
    public int[] exceeding(double threshold, int from, int to, int most, ThreadPool pool) {
        IntStream.Builder found = IntStream.builder();
        run(
                threshold,
                Observation.Parts.NONE,
                new Span(from, to, 0, new Stopping(most, 0)),
                pool,
                (outcome, end) -> IntStream.of(outcome.exceeding()).forEach(found));
        return found.build().toArray();
    }

    /**
     * A run of permutations, {@code from} inclusive and {@code to} exclusive.
     *
     * @param solved permutations numbered below this are solved in full
     */
    public record Span(int from, int to, int solved, Stopping stopping) {}

    /** Counts a run of permutations. The listener hears the outcome of each batch, and where it ended. */
    public Exceedances run(
            double observed, Observation.Parts parts, Span span, ThreadPool pool, ObjIntConsumer<Outcome> listener) {
        Exceedances count = Exceedances.startAt(span.from(), parts);
        while (count.permutations() < span.to() && !count.stopped()) {
            int from = count.permutations();
            // Whole rounds of the threads, so that none waits while another takes the last permutation.
            long timely = pool.threads() * (long) Math.ceil(SECONDS_PER_BATCH / seconds(from < span.solved()));
            int to = (int) Math.min(
                    span.to(), from + Math.min(timely, span.stopping().batch(from, count.exceedances())));
            Outcome outcome = permute(new Target(0, observed), from, to, span.solved(), pool);
            count = count.plus(parts, outcome, to, span.stopping());
            listener.accept(outcome, to);
        }
        return count;
    }

    /**
     * Runs permutations {@code from} (inclusive) to {@code to} (exclusive).
     *
     * @param solved permutations numbered below this are solved in full
     */
    public Outcome permute(Target target, int from, int to, int solved, ThreadPool pool) {
        int count = to - from;
        boolean scored = statistic.hasScores();
        boolean[] exceeds = new boolean[count];
        double[] statistics = new double[clamp(solved - from, count)];
        double[] effectSizes = new double[scored ? clamp(Exceedances.NULL_SAMPLE - from, statistics.length) : 0];
        double[] cellMaxima = new double[scored ? count : 0];
        int perTask = (int) Math.max(1, SECONDS_PER_TASK / seconds(from < solved));
        pool.forEachRange(count, perTask, (range, first, end) -> {
            Shuffler shuffler = borrow();
            Statistic.Evaluator evaluator = shuffler.evaluator;
            for (int i = first; i < end; i++) {
                exceeds[i] = evaluator.exceeds(shuffler.shuffle(from + i), target.statistic(), i < statistics.length);
                if (i < statistics.length) {
                    statistics[i] = evaluator.statistic();
                }
                if (evaluator instanceof Statistic.ScoringEvaluator scoring) {
                    cellMaxima[i] = scoring.largestScore();
                    if (i < effectSizes.length) {
                        effectSizes[i] = scoring.effectSize();
                    }
                }
            }
            giveBack(shuffler);
        });
        int[] exceeding =
                IntStream.range(from, to).filter(m -> exceeds[m - from]).toArray();
        return new Outcome(target.test(), exceeding, statistics, effectSizes, cellMaxima);
    }

    private static int clamp(int value, int most) {
        return Math.max(0, Math.min(value, most));
    }

    private Shuffler borrow() {
        Shuffler shuffler;
        synchronized (idle) {
            shuffler = idle.poll();
        }
        return shuffler == null ? new Shuffler() : shuffler;
    }

    /** Under a lock, because a concurrent queue would allocate a node for each turn. */
    private void giveBack(Shuffler shuffler) {
        synchronized (idle) {
            idle.add(shuffler);
        }
    }

    private final class Shuffler {
        private final Statistic.Evaluator evaluator = statistic.evaluator();
        private final RandomStream random = new RandomStream();
        private final int[][] order = new int[views.size()][strata.get(0).stratumOf().length];

        Shuffler() {
            Arrays.setAll(order[0], node -> node);
        }

        int[][] shuffle(int permutation) {
            random.restart(seed, "permutation", permutation);
            for (int view = 1; view < order.length; view++) {
                strata.get(view - 1).shuffle(order[view], random);
            }
            return order;
        }
    }
}
