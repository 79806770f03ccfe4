package dev.crossview.fit.edges;

import java.util.Arrays;

/**
 * How much likelier each class of edge is between two communities than in the network as a whole. Given the
 * communities, the factors are independent. Tables are indexed by class, then the neighbour's community, then the
 * node's own, whose rows are {@code stride} apart.
 */
public final class ClassShares {
    /** Each two communities are taken to have this many more ends, shared among the levels as in the whole network. */
    private static final double PRIOR_ENDS = 10;

    /** No class is taken as proof, and a long product of ratios stays within a double. */
    private static final double MAX_RATIO = 1e3;

    private ClassShares() {}

    /**
     * The ratios, from the expected ends.
     *
     * @param bothWays whether to pool each end's count with that of the same pairs seen from their other end
     */
    public static double[] ratios(EdgeClasses classes, double[] counts, int k, int stride, boolean bothWays) {
        int cells = k * stride;
        double[] ratios = new double[counts.length];
        Arrays.fill(ratios, 1);
        for (EdgeClasses.Factor factor : classes.factors()) {
            double[] byLevel = new double[factor.levels() * cells];
            for (int edgeClass = 0; edgeClass < counts.length / cells; edgeClass++) {
                int level = factor.level(edgeClass);
                for (int other = 0; other < k; other++) {
                    for (int own = 0; own < k; own++) {
                        double half = counts[edgeClass * cells + other * stride + own] / 2;
                        int cell = level * cells + other * stride + own;
                        byLevel[cell] += half;
                        byLevel[bothWays ? factor.opposite(level) * cells + own * stride + other : cell] += half;
                    }
                }
            }
            toRatios(byLevel, cells);
            Arrays.setAll(ratios, i -> ratios[i] * byLevel[factor.level(i / cells) * cells + i % cells]);
        }
        Arrays.setAll(ratios, i -> Math.max(1 / MAX_RATIO, Math.min(MAX_RATIO, ratios[i])));
        return ratios;
    }

    /** The counts of all classes together. */
    public static double[] total(double[] counts, int cells) {
        double[] total = new double[cells];
        for (int i = 0; i < counts.length; i++) {
            total[i % cells] += counts[i];
        }
        return total;
    }

    private static void toRatios(double[] byLevel, int cells) {
        double[] inCell = total(byLevel, cells);
        double all = Arrays.stream(inCell).sum();
        for (int from = 0; from < byLevel.length; from += cells) {
            double share = Arrays.stream(byLevel, from, from + cells).sum() / all;
            for (int cell = 0; cell < cells; cell++) {
                byLevel[from + cell] =
                        share == 0 ? 1 : (byLevel[from + cell] / share + PRIOR_ENDS) / (inCell[cell] + PRIOR_ENDS);
            }
        }
    }
}
