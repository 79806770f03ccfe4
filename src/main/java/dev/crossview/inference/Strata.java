package dev.crossview.inference;

import dev.crossview.numeric.RowGroups;
import dev.crossview.numeric.Seeds;
import dev.crossview.view.Internal;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** A partition of the nodes. A permutation moves each node only within its stratum. */
@Internal
public record Strata(int[] stratumOf, RowGroups members) {
    private static final int MIN_DEGREE_STRATUM = 20;

    private Strata(int[] stratumOf) {
        this(
                stratumOf,
                RowGroups.byKey(stratumOf, Arrays.stream(stratumOf).max().orElse(0) + 1));
    }

    /** One stratum, in which any two nodes can trade places. */
    public static Strata free(int nodes) {
        return new Strata(new int[nodes]);
    }

    /** One stratum for each label from 0. */
    public static Strata ofLabels(int[] labels) {
        return new Strata(labels.clone());
    }

    /**
     * Cuts each stratum into runs of similar degree. A run has at least 20 nodes, or √n where that is fewer, and never
     * splits a degree.
     */
    public Strata splitByDegree(int[] degrees) {
        return split(degrees, Math.min(MIN_DEGREE_STRATUM, (int) Math.sqrt(degrees.length)));
    }

    /** The same for any whole numbers, and runs of at least so many nodes. */
    public Strata split(int[] keys, int least) {
        int[] runOf = new int[keys.length];
        int run = 0;
        for (int stratum = 0; stratum < count(); stratum++, run++) {
            long[] sorted = members.rowsOf(stratum)
                    .mapToLong(node -> (long) keys[node] << Integer.SIZE | node)
                    .sorted()
                    .toArray();
            int runStart = 0;
            for (int i = 0; i < sorted.length; i++) {
                int node = (int) sorted[i];
                if (i - runStart >= least && sorted.length - i >= least && keys[node] != keys[(int) sorted[i - 1]]) {
                    run++;
                    runStart = i;
                }
                runOf[node] = run;
            }
        }
        return new Strata(runOf);
    }

    /** The share of the nodes that are alone in their stratum, and so never move. */
    public double fixedShare() {
        return (double) Arrays.stream(stratumOf)
                        .filter(stratum -> members.size(stratum) == 1)
                        .count()
                / stratumOf.length;
    }

    /** How many permutations there are; infinite if more than a double holds. */
    public double orders() {
        double orders = 1;
        for (int stratum = 0; stratum < count() && Double.isFinite(orders); stratum++) {
            for (int factor = 2; factor <= members.size(stratum) && Double.isFinite(orders); factor++) {
                orders *= factor;
            }
        }
        return orders;
    }

    /** Whether there are several strata, and all the nodes of each have one label. */
    public boolean holdFixed(int[] labels) {
        return count() > 1
                && IntStream.range(0, labels.length)
                        .allMatch(node -> labels[node] == labels[members.rows()[members.starts()[stratumOf[node]]]]);
    }

    public int count() {
        return members.count();
    }

    /** Writes a uniformly random permutation that respects the strata, by the inside-out Fisher-Yates shuffle. */
    public void shuffle(int[] order, UniformRandomProvider random) {
        if (count() == 1) {
            for (int node = 0; node < order.length; node++) {
                int place = Seeds.below(node + 1, random);
                order[node] = order[place];
                order[place] = node;
            }
            return;
        }
        int[] nodes = members.rows();
        for (int stratum = 0; stratum < count(); stratum++) {
            int first = members.starts()[stratum];
            for (int i = first; i < members.starts()[stratum + 1]; i++) {
                int place = nodes[first + Seeds.below(i - first + 1, random)];
                order[nodes[i]] = order[place];
                order[place] = nodes[i];
            }
        }
    }
}
