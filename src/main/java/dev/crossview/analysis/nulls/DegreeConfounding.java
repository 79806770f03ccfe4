package dev.crossview.analysis.nulls;

import dev.crossview.analysis.fitting.FittedView;
import dev.crossview.fit.Fit;
import dev.crossview.fit.edges.NodeDegrees;
import dev.crossview.inference.Strata;
import dev.crossview.numeric.RowGroups;
import dev.crossview.numeric.Sums;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Measures the setting of the paper's Appendix B, in which free permutations find association between independent
 * communities because hubs are hubs in both networks. The fits can track degree in two ways: a community can gather the
 * hubs, or the hubs can be the only nodes whose community is certain.
 *
 * @param correlation of the logarithms of the degrees, or of two other {@link NodeDegrees} if that is stronger
 * @param shift how far degree alone raises the null mean of a χ² stand-in for the statistic, in its standard deviations
 */
record DegreeConfounding(int nodes, double correlation, double shift) {
    /** Between what the heavy-tails design gives at its true K, about 0.3, and at K = 14, about 2.5. */
    private static final double MIN_SHIFT = 0.4;

    /** In standard errors, which are 1/√n. */
    private static final double MIN_CORRELATION = 3;

    static DegreeConfounding between(FittedView one, FittedView other) {
        Fit first = one.fit();
        Fit second = other.fit();
        Strata free = Strata.free(one.nodes().size());
        double inflation = meanChiSquared(first, second, Degrees.seenBy(other).split(free, List::of))
                / meanChiSquared(first, second, free);
        double freedom = (first.k() - 1.0) * (second.k() - 1.0);
        return new DegreeConfounding(
                one.nodes().size(), correlation(one, other), (inflation - 1) * Math.sqrt(freedom / 2));
    }

    /** The share of the variance of some memberships that lies between strata, beyond what chance puts there. */
    static double shareBetween(double[] posterior, double[] pi, Strata strata) {
        int nodes = strata.stratumOf().length;
        double[] mean = new double[pi.length];
        double within = 0;
        for (int stratum = 0; stratum < strata.count(); stratum++) {
            within += strata.members().size(stratum) == 0 ? 0 : scatter(posterior, pi, strata.members(), stratum, mean);
        }
        double total = scatter(posterior, pi, Strata.free(nodes).members(), 0, mean);
        return 1 - within / (nodes - strata.count()) / (total / (nodes - 1));
    }

    boolean correlated() {
        return Math.abs(correlation) * Math.sqrt(nodes) >= MIN_CORRELATION;
    }

    boolean matters() {
        return correlated() && shift >= MIN_SHIFT;
    }

    /** The mean of ‖Σᵢ aᵢbᵢᵀ‖² under permutation within strata, where a and b are (posterior − π̂)/√π̂. */
    private static double meanChiSquared(Fit first, Fit second, Strata strata) {
        RowGroups members = strata.members();
        double[] firstMean = new double[first.k()];
        double[] secondMean = new double[second.k()];
        double[] bias = new double[first.k() * second.k()];
        double variance = 0;
        for (int stratum = 0; stratum < members.count(); stratum++) {
            int size = members.size(stratum);
            variance += scatter(first.memberships().probabilities(), first.pi(), members, stratum, firstMean)
                    * scatter(second.memberships().probabilities(), second.pi(), members, stratum, secondMean)
                    / Math.max(1, size - 1);
            for (int cell = 0; cell < bias.length; cell++) {
                bias[cell] += size * firstMean[cell / second.k()] * secondMean[cell % second.k()];
            }
        }
        return variance + Arrays.stream(bias).map(value -> value * value).sum();
    }

    /** Writes the mean score of a stratum, and returns the sum of squares around it. */
    private static double scatter(double[] posterior, double[] pi, RowGroups members, int stratum, double[] mean) {
        double[] scales = Arrays.stream(pi).map(share -> 1 / Math.sqrt(share)).toArray();
        int size = members.size(stratum);
        Arrays.fill(mean, 0);
        double squares = 0;
        for (int member = members.starts()[stratum]; member < members.starts()[stratum + 1]; member++) {
            for (int community = 0; community < pi.length; community++) {
                double score =
                        (posterior[members.rows()[member] * pi.length + community] - pi[community]) * scales[community];
                mean[community] += score / size;
                squares += score * score;
            }
        }
        return squares - size * Arrays.stream(mean).map(value -> value * value).sum();
    }

    /** 0 if either network is regular. */
    private static double correlation(FittedView first, FittedView second) {
        List<double[]> others = centredMeasures(second);
        double strongest = 0;
        for (double[] x : centredMeasures(first)) {
            for (double[] y : others) {
                double correlation = Sums.dot(x, y) / Math.sqrt(Sums.dot(x, x) * Sums.dot(y, y));
                strongest = Math.abs(correlation) > Math.abs(strongest) ? correlation : strongest;
            }
        }
        return strongest;
    }

    private static List<double[]> centredMeasures(FittedView fitted) {
        Degrees degrees = Degrees.seenBy(fitted);
        List<double[]> measures = new ArrayList<>(degrees.measures());
        measures.set(0, Arrays.stream(degrees.counts()).mapToDouble(Math::log1p).toArray());
        measures.replaceAll(values -> {
            double mean = Arrays.stream(values).average().orElseThrow();
            return Arrays.stream(values).map(value -> value - mean).toArray();
        });
        return measures;
    }
}
