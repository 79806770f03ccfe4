package dev.crossview.benchmark;

import dev.crossview.fit.Fit;
import dev.crossview.inference.PermutationTest;
import dev.crossview.inference.Target;
import dev.crossview.inference.coupling.RandomFits;
import dev.crossview.numeric.Kernels;
import dev.crossview.numeric.Seeds;
import dev.crossview.numeric.ThreadPool;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * {@code bin/benchmark Bandwidth}: a permutation of a million nodes that one pass decides, beside what memory can deliver
 * on all cores. A pass must read one row of each view for each node, the first view's in order and the second's at random.
 */
public final class Bandwidth {
    private static final int NODES = 1_000_000;
    private static final int K = 10;
    private static final int PASSES = 60;
    private static final int WIDTH = Kernels.padded(K);
    private static final ThreadPool POOL = ThreadPool.allCores();

    /** Keeps the compiler from removing the reads. */
    private static final AtomicLong SUM = new AtomicLong();

    private Bandwidth() {}

    public static void main(String[] args) {
        long[] table = LongStream.range(0, 10L * NODES * WIDTH).toArray();
        double stream = Long.BYTES
                * (double) table.length
                / least(() ->
                        POOL.forEachRange(table.length, 1 << 22, (range, from, to) -> readLines(table, from, to)));
        int[] order = Seeds.shuffled(NODES, Seeds.stream(1, "order", 0));
        double gather = least(() -> POOL.forEach(PASSES, pass -> readRows(table, order))) / PASSES;

        Random random = new Random(1);
        PermutationTest test = RandomFits.p2lrt(List.of(fit(random), fit(random)));
        double pass = least(() -> test.permute(new Target(0, NODES), 0, PASSES, 0, POOL)) / PASSES;
        double bytes = Double.BYTES * (double) NODES * (K + WIDTH);
        double floor = gather + Double.BYTES * (double) NODES * K / stream;
        Speed.row("Reading in order", "%.1f GB/s", stream / 1e9);
        Speed.row(
                "A permutation",
                "%.1f ms, %.1f GB/s: %.0f%% of that",
                1e3 * pass,
                bytes / pass / 1e9,
                100 * bytes / pass / stream);
        Speed.row("Only reading its rows", "%.1f ms: %.0f%% of the permutation", 1e3 * floor, 100 * floor / pass);
    }

    private static void readLines(long[] table, int from, int to) {
        long sum = 0;
        for (int at = from; at < to; at += 8) {
            sum += table[at];
        }
        SUM.addAndGet(sum);
    }

    private static void readRows(long[] table, int[] order) {
        long sum = 0;
        for (int row : order) {
            sum += table[row * WIDTH] + table[row * WIDTH + WIDTH / 2] + table[row * WIDTH + WIDTH - 1];
        }
        SUM.addAndGet(sum);
    }

    /** No two nodes have the same row, as in a fit of that size. */
    private static Fit fit(Random random) {
        double[] values = random.doubles((long) NODES * K)
                .map(value -> Math.pow(value, 20))
                .toArray();
        for (int from = 0; from < values.length; from += K) {
            double sum = Arrays.stream(values, from, from + K).sum();
            IntStream.range(from, from + K).forEach(at -> values[at] /= sum);
        }
        return RandomFits.of(values, K);
    }

    private static double least(Runnable work) {
        return IntStream.range(0, 5)
                .mapToDouble(run -> Speed.seconds(work))
                .min()
                .orElseThrow();
    }
}
