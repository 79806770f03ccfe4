package dev.crossview.inference.scales;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.crossview.numeric.Seeds;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PartitionPairTest {
    @Test
    void measuresEqualThoseOfTheWholeTable() {
        Random random = new Random(1);
        for (int run = 0; run < 100; run++) {
            int n = run == 0 ? 10_000 : 2 + random.nextInt(200);
            int k = run == 0 ? 1 : 1 + random.nextInt(n);
            int[] first = random.ints(n, 0, k).toArray();
            int[] second = random.ints(n, 0, Math.min(n, 1 + 2 * k / 3)).toArray();
            int[] order = Seeds.shuffled(n, Seeds.stream(1, "test", run));
            Map<List<Integer>, Integer> table = new HashMap<>();
            IntStream.range(0, n)
                    .forEach(node -> table.merge(List.of(first[node], second[order[node]]), 1, Integer::sum));
            double[] expected = new double[2];
            table.forEach((cell, count) -> {
                expected[0] += count * Math.log(count);
                expected[1] += count
                        * (count - 1.0)
                        / 2
                        / Math.sqrt((size(first, cell.get(0)) + 6.0) * (size(second, cell.get(1)) + 6.0));
            });

            double[] measures = new double[2];
            new PartitionPair(first, second).measure(order, random.ints(n).toArray(), measures);

            assertThat(measures).containsExactly(expected, within(1e-7));
        }
    }

    private static long size(int[] labels, int label) {
        return IntStream.of(labels).filter(other -> other == label).count();
    }
}
