package dev.crossview.inference;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crossview.numeric.Seeds;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class StrataTest {
    @Example
    void everyAllowedPermutationIsEquallyLikely() {
        for (Strata strata : new Strata[] {Strata.free(4), Strata.ofLabels(new int[] {0, 2, 0, 2, 0, 3, 3})}) {
            Map<String, Integer> seen = new HashMap<>();
            int[] order = new int[strata.stratumOf().length];
            for (int m = 0; m < 24_000; m++) {
                strata.shuffle(order, Seeds.stream(1, "permutation", m));
                seen.merge(Arrays.toString(order), 1, Integer::sum);
            }
            double chiSquared = seen.values().stream()
                    .mapToDouble(count -> (count - 1000.0) * (count - 1000) / 1000)
                    .sum();

            assertThat(seen).hasSize(24);
            assertThat(chiSquared)
                    .as("the 99.99%% point on 23 degrees of freedom")
                    .isLessThan(57.1);
        }
    }

    /** Published results can be reproduced only while this holds. The answer is from a separate script. */
    @Example
    void aPermutationIsAFixedFunctionOfTheSeedAndItsNumber() {
        int[] order = new int[10];

        Strata.free(10).shuffle(order, Seeds.stream(1, "permutation", 7));

        assertThat(order).containsExactly(2, 6, 4, 8, 7, 0, 9, 3, 5, 1);
    }

    @Property(tries = 100, seed = "1")
    void degreeStrataAreLongRunsThatKeepEachDegreeTogether(
            @ForAll long seed, @ForAll @IntRange(min = 400, max = 900) int n) {
        Random random = new Random(seed);
        int[] degrees = random.doubles(n).mapToInt(u -> (int) (2 / u)).toArray();
        Strata strata = Strata.free(n).splitByDegree(degrees);
        int[] stratumOf = strata.stratumOf();
        int[] order = new int[n];
        strata.shuffle(order, Seeds.stream(seed, "permutation", 0));

        assertThat(strata.count()).isGreaterThan(4);
        for (int stratum = 0; stratum < strata.count(); stratum++) {
            int here = stratum;
            int[] own = IntStream.range(0, n)
                    .filter(node -> stratumOf[node] == here)
                    .map(node -> degrees[node])
                    .sorted()
                    .toArray();
            assertThat(own.length).isGreaterThanOrEqualTo(20);
            assertThat(Arrays.stream(degrees).filter(d -> d >= own[0] && d <= own[own.length - 1]))
                    .hasSize(own.length);
        }
        assertThat(order).doesNotHaveDuplicates();
        assertThat(Arrays.stream(order).map(node -> stratumOf[node]).toArray()).isEqualTo(stratumOf);
    }
}
