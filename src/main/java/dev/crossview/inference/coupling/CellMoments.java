package dev.crossview.inference.coupling;

import dev.crossview.inference.Strata;
import dev.crossview.numeric.DistinctRows;
import dev.crossview.numeric.RowGroups;
import java.util.Arrays;
import java.util.List;

/**
 * The moments under permutation of each cell's unmixed count. The mean is exact. The others are large-sample forms,
 * which is enough: they only put the cells on one scale, and the permutations do the calibrating.
 *
 * @param inverseDeviation 0 for a cell that no permutation changes
 */
record CellMoments(double[] mean, double[] inverseDeviation, double[] skewness) {
    /** {@code strata} holds one entry for each view but the first. */
    static CellMoments of(Layout layout, double[][] unmixing, List<Strata> strata) {
        Marginals marginals = layout.marginals();
        int views = marginals.views();
        DistinctRows classes = crossing(strata, layout.nodes());
        RowGroups members = RowGroups.byKey(classes.classOf(), classes.count());
        ScoreMoments[][] moments = new ScoreMoments[views][];
        for (int view = 0; view < views; view++) {
            RowGroups groups = view == 0
                    ? members
                    : RowGroups.byKey(
                            strata.get(view - 1).stratumOf(),
                            strata.get(view - 1).count());
            moments[view] = ScoreMoments.of(layout.ratios(view), unmixing[view], groups);
        }
        double[] mean = new double[marginals.cells()];
        double[] variance = new double[marginals.cells()];
        double[] third = new double[marginals.cells()];
        ScoreMoments[] met = new ScoreMoments[views];
        for (int type = 0; type < classes.count(); type++) {
            met[0] = moments[0][type];
            for (int view = 1; view < views; view++) {
                met[view] = moments[view][strata.get(view - 1).stratumOf()[classes.firstRow()[type]]];
            }
            for (int cell = 0; cell < mean.length; cell++) {
                double product = members.size(type);
                for (int view = 0; view < views; view++) {
                    product *= met[view].mean()[marginals.communityOf(view, cell)];
                }
                mean[cell] += product;
                variance[cell] += members.size(type) * interaction(met, marginals, cell, 2);
                third[cell] += members.size(type) * interaction(met, marginals, cell, 3);
            }
        }
        double[] inverseDeviation = Arrays.stream(variance)
                .map(v -> v > 1e-12 ? 1 / Math.sqrt(v) : 0)
                .toArray();
        Arrays.setAll(third, cell -> third[cell] * Math.pow(inverseDeviation[cell], 3));
        return new CellMoments(mean, inverseDeviation, third);
    }

    /** Classes of nodes that are in the same stratum as each other in every view. */
    private static DistinctRows crossing(List<Strata> strata, int nodes) {
        double[] table = new double[nodes * strata.size()];
        Arrays.setAll(table, i -> strata.get(i % strata.size()).stratumOf()[i / strata.size()]);
        return DistinctRows.of(table, strata.size());
    }

    /** A moment of a product of independent scores, without the one-way effects, which permutations leave fixed. */
    private static double interaction(ScoreMoments[] met, Marginals marginals, int cell, int power) {
        double constant = 1;
        double oneWay = 0;
        double higher = 0;
        for (int view = 0; view < met.length; view++) {
            int community = marginals.communityOf(view, cell);
            double mean = Math.pow(met[view].mean()[community], power);
            double central =
                    power == 2 ? met[view].second()[community] : met[view].third()[community];
            higher = higher * (mean + central) + oneWay * central;
            oneWay = oneWay * mean + constant * central;
            constant *= mean;
        }
        return higher;
    }

    /** The mean and central moments of each community's unmixed score, within one group of nodes. */
    private record ScoreMoments(double[] mean, double[] second, double[] third) {
        static ScoreMoments[] of(Ratios ratios, double[] unmixing, RowGroups groups) {
            ScoreMoments[] all = new ScoreMoments[groups.count()];
            Arrays.setAll(all, group -> within(ratios, unmixing, groups, group));
            return all;
        }

        private static ScoreMoments within(Ratios ratios, double[] unmixing, RowGroups groups, int group) {
            int k = ratios.k();
            int stride = unmixing.length / k;
            double[] mean = new double[k];
            double[] second = new double[k];
            double[] third = new double[k];
            double share = 1.0 / groups.size(group);
            for (int member = groups.starts()[group]; member < groups.starts()[group + 1]; member++) {
                int row = ratios.stored(ratios.rowOf()[groups.rows()[member]]) * ratios.width();
                for (int community = 0; community < k; community++) {
                    double score = 0;
                    for (int source = 0; source < k; source++) {
                        score += unmixing[community * stride + source] * ratios.values()[row + source];
                    }
                    mean[community] += share * score;
                    second[community] += share * score * score;
                    third[community] += share * score * score * score;
                }
            }
            for (int community = 0; community < k; community++) {
                double m = mean[community];
                third[community] += 2 * m * m * m - 3 * m * second[community];
                second[community] -= m * m;
            }
            return new ScoreMoments(mean, second, third);
        }
    }
}
