package dev.crossview.numeric;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;

/**
 * Runs numbered tasks on a bounded number of threads. Callers cut work into tasks without regard to that number and
 * combine results in task order, so sums never depend on it.
 *
 * <p>Interrupting the calling thread ends the work between tasks, with a {@link CancellationException}.
 */
public record ThreadPool(int threads) {
    public static final ThreadPool SERIAL = new ThreadPool(1);

    /** With fewer, tasks of unequal length would leave threads idle. */
    private static final int TASKS_PER_THREAD = 4;

    private static final ExecutorService POOL = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "crossview-worker");
        thread.setDaemon(true);
        return thread;
    });

    public ThreadPool {
        if (threads < 1) {
            throw new IllegalArgumentException("threads must be at least 1, not " + threads);
        }
    }

    public static ThreadPool of(int threads) {
        return new ThreadPool(threads);
    }

    public static ThreadPool allCores() {
        return new ThreadPool(Runtime.getRuntime().availableProcessors());
    }

    /** One of the consecutive ranges that cover a count. */
    @FunctionalInterface
    public interface RangeTask {
        void run(int index, int from, int to);
    }

    public static int ranges(int count, int rangeSize) {
        return (int) (((long) count + rangeSize - 1) / rangeSize);
    }

    public void forEachRange(int count, int rangeSize, RangeTask task) {
        forEach(ranges(count, rangeSize), index -> {
            int from = index * rangeSize;
            task.run(index, from, from + Math.min(rangeSize, count - from));
        });
    }

    /** Adds what one range contributes to an array that starts as zeros. */
    @FunctionalInterface
    public interface RangeSum {
        void addTo(double[] sum, int from, int to);
    }

    /** Gives each range an array of this length, and adds those up in order. */
    public double[] sumOverRanges(int count, int rangeSize, int length, RangeSum task) {
        double[][] partial = new double[Math.max(1, ranges(count, rangeSize))][length];
        forEachRange(count, rangeSize, (range, from, to) -> task.addTo(partial[range], from, to));
        return Sums.inOrder(partial);
    }

    /** Returns once every started task has ended. Of several failures, that of the lowest task is thrown. */
    public void forEach(int tasks, IntConsumer task) {
        Round round = new Round(tasks, task);
        int helpers = Math.max(0, Math.min(threads, tasks) - 1);
        Semaphore finished = new Semaphore(0);
        for (int helper = 1; helper <= helpers; helper++) {
            POOL.execute(() -> {
                round.drain();
                finished.release();
            });
        }
        round.drain();
        finished.acquireUninterruptibly(helpers);
        round.rethrow();
    }

    /** The answers to numbered tasks. The threads take whole tasks if there are many, and otherwise share each one. */
    public <T> List<T> map(int tasks, BiFunction<Integer, ThreadPool, T> task) {
        boolean many = takesWhole(tasks);
        List<T> answers = new ArrayList<>(Collections.nCopies(tasks, null));
        (many ? this : SERIAL).forEach(tasks, index -> answers.set(index, task.apply(index, many ? SERIAL : this)));
        return answers;
    }

    public boolean takesWhole(int tasks) {
        return tasks >= TASKS_PER_THREAD * threads;
    }

    private record Failure(int index, Throwable cause) {}

    private static final class Round {
        private final int tasks;
        private final IntConsumer task;
        private final AtomicInteger next = new AtomicInteger();
        private final AtomicReference<Failure> failure = new AtomicReference<>();

        Round(int tasks, IntConsumer task) {
            this.tasks = tasks;
            this.task = task;
        }

        void drain() {
            while (failure.get() == null) {
                int index = next.getAndIncrement();
                if (index >= tasks) {
                    return;
                }
                try {
                    if (Thread.currentThread().isInterrupted()) {
                        throw new CancellationException("interrupted");
                    }
                    task.accept(index);
                } catch (RuntimeException | Error e) {
                    failure.updateAndGet(old -> old == null || index < old.index() ? new Failure(index, e) : old);
                }
            }
        }

        void rethrow() {
            Failure first = failure.get();
            if (first == null) {
                return;
            }
            if (first.cause() instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) first.cause();
        }
    }
}
