package dev.crossview.analysis.study;

import dev.crossview.numeric.ThreadPool;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/**
 * The way from a plan's fits to a result. A runner asks for a round, runs its blocks anywhere and in any order, adds
 * what they found, and asks again. Only {@link #run} is thread-safe.
 *
 * @param <B> a block of work
 * @param <E> the evidence that a block gives
 * @param <R> the result
 */
public interface Study<B, E, R> {
    /** Empty once the evidence suffices. A block should take about so many CPU seconds. */
    Optional<Round<B>> nextRound(double blockSeconds, int workers);

    /** A function of the block and the inputs alone. A long block tells the listener what share of it is done. */
    E run(B block, ThreadPool pool, DoubleConsumer listener);

    /** Takes the blocks of a round in their order. */
    void add(E evidence);

    R assemble(ThreadPool pool);
}
