package dev.crossview.benchmark;

import dev.crossview.numeric.Kernels;
import dev.crossview.numeric.RowGroups;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** JMH times of each kernel, scalar and vector, on one block of the solver at K = 14: {@code bin/benchmark KernelSpeed}. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 4, time = 1)
public class KernelSpeed {
    private static final int K = 14;
    private static final int WIDTH = Kernels.padded(K);
    private static final int GROUPS = 64;
    private static final int MEMBERS = 512;

    @Param({"scalar", "vector"})
    public String kind;

    private final Random random = new Random(1);
    private final double[] table = random.doubles(MEMBERS * WIDTH).toArray();
    private final double[] factors = random.doubles(MEMBERS * WIDTH).toArray();
    private final double[] out = new double[MEMBERS * WIDTH];
    private final double[] weights = new double[MEMBERS];
    private final RowGroups groups =
            RowGroups.byKey(random.ints(MEMBERS, 0, GROUPS).toArray(), GROUPS);
    private Kernels kernels;

    public static void main(String[] args) throws RunnerException {
        new Runner(new OptionsBuilder().include(KernelSpeed.class.getName()).build()).run();
    }

    @Setup
    public void chooseKernels() {
        kernels = kind.equals("scalar") ? Kernels.scalar() : Kernels.BEST;
    }

    @Benchmark
    public double[] addProduct() {
        kernels.addProduct(out, 0, factors, 0, K, 1, table, 0, GROUPS, K, WIDTH, WIDTH);
        return out;
    }

    @Benchmark
    public double[] sumRows() {
        kernels.sumRows(out, 0, table, WIDTH, groups, 0, GROUPS);
        return out;
    }

    @Benchmark
    public double[] scaleRows() {
        kernels.scaleRows(out, table, WIDTH, groups.rows(), 0, MEMBERS, factors, 0);
        return out;
    }

    @Benchmark
    public double[] weighRows() {
        System.arraycopy(factors, 0, out, 0, GROUPS * WIDTH);
        Arrays.fill(weights, 1);
        kernels.weighRows(out, weights, table, WIDTH, groups, 0, GROUPS);
        return out;
    }
}
