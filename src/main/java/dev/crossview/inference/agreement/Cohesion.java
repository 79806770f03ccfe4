package dev.crossview.inference.agreement;

import dev.crossview.inference.Strata;
import dev.crossview.numeric.RowGroups;
import dev.crossview.numeric.Seeds;
import dev.crossview.numeric.ThreadPool;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Tests whether a view keeps a set of nodes closer together than it keeps random nodes of the same degrees.
 *
 * <p>The members are revealed one by one. Under the null each is a random one of the unrevealed nodes of its block, so
 * its rank among them in nearness to the earlier members is uniform. A fair bet on a high rank at every step makes a
 * martingale, whose end is an e-value (Vovk and Wang 2021), and its inverse a p-value. It needs neither permutations nor
 * an approximation, however small the set or clustered the network. Not thread-safe.
 */
public final class Cohesion {
    private static final int MAX_BLOCK = 64;
    private static final int MIN_NODES_OF_A_DEGREE = 16;
    private static final double CLASSES_PER_DOUBLING = 3;
    /** Each κ bets with the density κu^(κ − 1) on the rank u. Timid bets suit large sets, and bold ones small sets. */
    private static final double[] BETS = {0.97, 0.92, 0.83, 0.7, 0.5, 0.3};
    /** Betting stops here. */
    private static final double LEAST_P_VALUE = 1e-30;
    /** The mean over several orders of the members depends less on the seed. A large view has no need of that. */
    private static final int MAX_ORDERS = 4;

    private static final int NODES_OF_ALL_ORDERS = 200_000;
    private static final double[][] POWERS = Arrays.stream(BETS)
            .mapToObj(bet -> IntStream.rangeClosed(0, MAX_BLOCK)
                    .mapToDouble(count -> StrictMath.pow(count, bet))
                    .toArray())
            .toArray(double[][]::new);

    private final Togetherness.Nearness nearness;
    private final long seed;
    private final int[] blockOf;
    private final RowGroups blocks;
    private final boolean[] revealed;

    /** Nodes are compared only with others of their stratum. */
    public Cohesion(Togetherness view, Strata known, long seed) {
        this.seed = seed;
        nearness = view.nearness();
        int nodes = known.stratumOf().length;
        int[] classes = new int[nodes];
        Arrays.setAll(classes, node ->
                (int) (CLASSES_PER_DOUBLING * StrictMath.log(view.degree(node) + 1) / StrictMath.log(2)));
        Strata alike = known.split(classes, MIN_NODES_OF_A_DEGREE);
        // Ids often follow labels, so a large class is cut into blocks at random.
        int[] shuffled = new int[nodes];
        alike.shuffle(shuffled, Seeds.stream(seed, "blocks", 0));
        blockOf = new int[nodes];
        int count = 0;
        for (int stratum = 0; stratum < alike.count(); stratum++) {
            int pieces = ThreadPool.ranges(alike.members().size(stratum), MAX_BLOCK);
            for (int member = alike.members().starts()[stratum];
                    member < alike.members().starts()[stratum + 1];
                    member++) {
                blockOf[shuffled[alike.members().rows()[member]]] = count + member % pieces;
            }
            count += pieces;
        }
        blocks = RowGroups.byKey(blockOf, count);
        revealed = new boolean[nodes];
    }

    /** It errs on the large side, and is never below about 1e-30. */
    public double pValue(int[] members) {
        int orders = Math.max(1, Math.min(MAX_ORDERS, NODES_OF_ALL_ORDERS / revealed.length));
        double sum = 0;
        for (int order = 0; order < orders; order++) {
            int[] places = Seeds.shuffled(members.length, Seeds.stream(seed, "members", order));
            sum += eValue(IntStream.of(places).map(place -> members[place]).toArray());
        }
        return Math.max(LEAST_P_VALUE, Math.min(1, orders / sum));
    }

    private double eValue(int[] members) {
        double[] wealth = new double[BETS.length];
        Arrays.fill(wealth, 1.0 / BETS.length);
        double total = 1;
        int step = 0;
        for (; step < members.length && total < MAX_ORDERS / LEAST_P_VALUE; step++) {
            total = bet(members[step], wealth);
            revealed[members[step]] = true;
            nearness.add(members[step]);
        }
        for (int member = 0; member < step; member++) {
            revealed[members[member]] = false;
            nearness.clear(members[member]);
        }
        return total;
    }

    /** A tie wins the mean of the bet over the ranks that it spans. */
    private double bet(int node, double[] wealth) {
        double own = nearness.of(node);
        int candidates = 0;
        int nearer = 0;
        int tied = 0;
        for (int member = blocks.starts()[blockOf[node]]; member < blocks.starts()[blockOf[node] + 1]; member++) {
            if (!revealed[blocks.rows()[member]]) {
                double other = nearness.of(blocks.rows()[member]);
                candidates++;
                nearer += other > own ? 1 : 0;
                tied += other == own ? 1 : 0;
            }
        }
        double total = 0;
        for (int bet = 0; bet < BETS.length; bet++) {
            double[] power = POWERS[bet];
            wealth[bet] *= (power[nearer + tied] - power[nearer]) / power[candidates] * candidates / tied;
            total += wealth[bet];
        }
        return total;
    }
}
