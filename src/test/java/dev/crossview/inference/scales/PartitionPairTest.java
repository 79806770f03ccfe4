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
            int n = run < 2 ? 30_000 : 2 + random.nextInt(200);
            int[] first = labels(n, run < 2 ? 1 : 1 + random.nextInt(run % 2 == 0 ? n : Math.min(n, 5)), random);
            int[] second = labels(n, run < 2 ? 2 : 1 + random.nextInt(run % 4 == 0 ? n : Math.min(n, 5)), random);
            if (run == 1) {
                // Couples make the table sparse, beside cells of thousands.
                IntStream.range(0, n / 4).forEach(node -> first[node] = second[node] = 2 + node / 2);
            }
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
            PartitionPair.of(first, second).measure(order, random.ints(n).toArray(), measures);

            assertThat(measures).containsExactly(expected, within(1e-7));
        }
    }

    /** A tenth of the nodes get any label, which leaves most of them alone. */
    private static int[] labels(int n, int k, Random random) {
        return IntStream.range(0, n)
                .map(node -> random.nextInt(n < 1000 && random.nextInt(10) == 0 ? n : k))
                .toArray();
    }

    private static long size(int[] labels, int label) {
        return IntStream.of(labels).filter(other -> other == label).count();
    }
}
