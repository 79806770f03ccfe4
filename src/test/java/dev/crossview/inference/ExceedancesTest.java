package dev.crossview.inference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

class ExceedancesTest {
    private static final int PERMUTATIONS = 1_000;
    private static final Observation OBSERVATION =
            new Observation(List.of(0, 1), Method.G_TEST, 1, Observation.Parts.NONE);

    @Property(tries = 200, seed = "1")
    void aCellCountsTheMaximaThatReachItsScoreTiesIncluded(@ForAll long seed) {
        Random random = new Random(seed);
        double[] scores =
                random.ints(random.nextInt(40), -5, 15).asDoubleStream().toArray();
        double[] maxima = random.ints(random.nextInt(50), random.nextInt(10), 12)
                .asDoubleStream()
                .toArray();
        double[] none = {};
        Observation observed = new Observation(
                List.of(0, 1),
                Method.P2LRT,
                1,
                new Observation.Cells(new Coupling(new int[0], none, 0, none, none, scores)));
        Outcome outcome = new Outcome(0, new int[0], none, none, maxima);

        assertThat(Exceedances.start(observed)
                        .plus(observed.parts(), outcome, maxima.length, Stopping.NEVER)
                        .cellExceedances())
                .isEqualTo(Arrays.stream(scores)
                        .mapToInt(score -> (int) Arrays.stream(maxima)
                                .filter(maximum -> maximum >= score)
                                .count())
                        .toArray());
    }

    @Property(tries = 300, seed = "1")
    void batchesOfAnySizeStopWhereOneAtATimeWould(@ForAll long seed, @ForAll @DoubleRange(max = 0.2) double p) {
        Random random = new Random(seed);
        int[] exceeding = IntStream.range(0, PERMUTATIONS)
                .filter(m -> random.nextDouble() < p)
                .toArray();
        int length = 0;
        int exceedances = 0;
        while (length < PERMUTATIONS && (length < 200 || exceedances < 20)) {
            exceedances += Arrays.binarySearch(exceeding, length++) >= 0 ? 1 : 0;
        }

        Exceedances count = Exceedances.start(OBSERVATION);
        while (!count.stopped() && count.permutations() < PERMUTATIONS) {
            int from = count.permutations();
            int to = Math.min(PERMUTATIONS, from + 1 + random.nextInt(300));
            int[] inBatch =
                    Arrays.stream(exceeding).filter(m -> m >= from && m < to).toArray();
            double[] statistics = IntStream.range(from, to).asDoubleStream().toArray();
            count = count.plus(
                    OBSERVATION.parts(),
                    new Outcome(0, inBatch, statistics, new double[0], new double[0]),
                    to,
                    Stopping.of(true));
        }

        assertThat(count.permutations()).isEqualTo(length);
        assertThat(count.exceedances()).isEqualTo(exceedances);
        assertThat(count.pValue())
                .isEqualTo(exceedances == 20 && length > 200 ? 20.0 / length : (exceedances + 1.0) / (length + 1));
        assertThat(count.nullSample())
                .isEqualTo(IntStream.range(0, 200).asDoubleStream().toArray());
    }
}
