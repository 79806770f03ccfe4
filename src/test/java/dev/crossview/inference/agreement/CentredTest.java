package dev.crossview.inference.agreement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.crossview.fit.partition.Folds;
import dev.crossview.numeric.RowGroups;
import dev.crossview.numeric.Sums;
import dev.crossview.view.MembershipTable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the sparse sums to the definition, written out pair by pair. */
class CentredTest {
    private static final int NODES = 23;
    private static final int STRATA = 3;

    private static MembershipTable soft(Random random, int communities) {
        double[][] rows = new double[NODES][communities];
        for (double[] row : rows) {
            double share = random.nextBoolean() ? 1 : random.nextDouble();
            row[random.nextInt(communities)] += share;
            row[random.nextInt(communities)] += 1 - share;
        }
        return MembershipTable.of(
                IntStream.range(10, 10 + NODES).mapToObj(node -> "n" + node).toList(),
                IntStream.range(0, communities).mapToObj(label -> "c" + label).toList(),
                rows);
    }

    /** The first two nodes are left out. */
    private static int[] strata() {
        return IntStream.range(0, NODES)
                .map(node -> node < 2 ? -1 : node % STRATA)
                .toArray();
    }

    private static double[] row(MembershipTable table, int node) {
        int k = table.communities().size();
        return Arrays.copyOfRange(table.probabilities(), node * k, (node + 1) * k);
    }

    private static int[] peers(int node) {
        int[] strata = strata();
        return IntStream.range(0, NODES)
                .filter(other -> strata[other] == strata[node])
                .toArray();
    }

    private static double[] centred(MembershipTable table, int node) {
        double[] row = row(table, node);
        Arrays.setAll(
                row,
                label -> row[label]
                        - IntStream.of(peers(node))
                                .mapToDouble(peer -> row(table, peer)[label])
                                .average()
                                .orElseThrow());
        return row;
    }

    /** Of every pair: the product, less its mean over all the pairs that a permutation could put in the two places. */
    private static double[][] scores(MembershipTable table) {
        double[][] rows =
                IntStream.range(0, NODES).mapToObj(node -> centred(table, node)).toArray(double[][]::new);
        double[][] scores = new double[NODES][NODES];
        for (int one = 0; one < NODES; one++) {
            for (int other = 0; other < NODES; other++) {
                DoubleSummaryStatistics products = new DoubleSummaryStatistics();
                int[] seconds = peers(other);
                for (int first : peers(one)) {
                    IntStream.of(seconds)
                            .filter(second -> second != first)
                            .forEach(second -> products.accept(Sums.dot(rows[first], rows[second])));
                }
                scores[one][other] = Sums.dot(rows[one], rows[other]) - products.getAverage();
            }
        }
        return scores;
    }

    private static Centred fit(MembershipTable table) {
        return new Centred(Memberships.of(table), 0, strata(), RowGroups.byKey(strata(), STRATA));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void theTwoEndsOfAnEdgeMakeItsWeightedScore(long seed) {
        Random random = new Random(seed);
        MembershipTable table = soft(random, 4);
        double[] nodeWeights = random.doubles(NODES).toArray();
        // Every node lists every other, in the first fold.
        int[] neighbours =
                IntStream.range(0, NODES * NODES).map(end -> end % NODES).toArray();
        int[] groups = IntStream.range(0, neighbours.length)
                .map(end -> end / NODES == end % NODES ? -1 : end / NODES * Folds.COUNT)
                .toArray();
        float[] weights = new float[neighbours.length];
        Arrays.fill(weights, -2);
        double[][] byDefinition = scores(table);
        Scores scores = new Scores(NODES, neighbours.length);

        fit(table)
                .scoreEdges(RowGroups.byKey(groups, NODES * Folds.COUNT), 0, neighbours, weights, nodeWeights, scores);

        for (int one = 0; one < NODES; one++) {
            for (int other = 0; other < one; other++) {
                double expected = other < 2 ? 0 : -2 * nodeWeights[one] * nodeWeights[other] * byDefinition[one][other];
                assertThat((double) scores.ends()[one * NODES + other] + scores.ends()[other * NODES + one])
                        .isCloseTo(expected, within(1e-6));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void labelsScoreEveryPairThatSharesOne(long seed) {
        Random random = new Random(seed);
        MembershipTable table = soft(random, 4);
        MembershipTable labels = soft(random, 5);
        double[] nodeWeights = random.doubles(NODES).toArray();
        double[][] byDefinition = scores(table);
        Scores scores = new Scores(NODES, 0);

        fit(table).scoreLabels(Memberships.of(labels).transposed(), nodeWeights, scores);

        for (int one = 2; one < NODES; one++) {
            double expected = 0;
            for (int other = 2; other < NODES; other++) {
                expected += other == one
                        ? 0
                        : nodeWeights[one]
                                * nodeWeights[other]
                                * Sums.dot(row(labels, one), row(labels, other))
                                * byDefinition[one][other];
            }
            assertThat(scores.nodes()[one]).isCloseTo(expected, within(1e-9));
        }
    }
}
