package dev.crossview.inference.coupling;

import dev.crossview.inference.Strata;
import dev.crossview.numeric.Kernels;
import dev.crossview.numeric.SmallEigen;
import java.util.Arrays;
import java.util.List;

/**
 * How far each cell is from independence, on one scale for all cells, at almost no cost to a permutation.
 *
 * <p>Summing products of posteriors would smear one cell's association over the communities that are confused with it.
 * So each row of U is first unmixed by (UᵀU/n)⁻¹; the sum of products of those rows is unbiased for the cell's true
 * count, and is a linear function of the gradient at independence, which the solver has anyway. That count is
 * standardised by its moments under permutation and corrected for skew, or the rarest cells would set every maximum.
 */
final class CellScores {
    private final Marginals marginals;
    private final int nodes;

    /** For each view, the symmetric matrix, with padded rows. */
    private final double[][] unmixing;

    private final CellMoments moments;

    CellScores(Layout layout, List<Strata> strata) {
        marginals = layout.marginals();
        nodes = layout.nodes();
        unmixing = new double[marginals.views()][];
        Arrays.setAll(unmixing, view -> inverseSecondMoments(layout.ratios(view)));
        moments = CellMoments.of(layout, unmixing, strata);
    }

    /** A k × k pseudo-inverse: communities that the fit cannot tell apart share their count. */
    private static double[] inverseSecondMoments(Ratios ratios) {
        int k = ratios.k();
        SmallEigen eigen = SmallEigen.of(ratios.secondMoments(), k, ratios.width());
        int stride = Kernels.padded(k);
        double[] inverse = new double[k * stride];
        for (int pair = 0; pair < k; pair++) {
            if (eigen.values()[pair] > 1e-6) {
                for (int i = 0; i < k * k; i++) {
                    inverse[i / k * stride + i % k] += eigen.vectors()[i / k * ratios.width() + pair]
                            * eigen.vectors()[i % k * ratios.width() + pair]
                            / eigen.values()[pair];
                }
            }
        }
        return inverse;
    }

    /** The nodes that each cell gets on average under permutation. */
    double[] expected() {
        return Arrays.stream(moments.mean()).map(mean -> Math.max(0, mean)).toArray();
    }

    Scorer scorer() {
        return new Scorer();
    }

    /** The signed-root deviance of a Poisson count that has this skewness and lies z deviations from its mean. */
    private static double unskewed(double z, double skewness) {
        double excess = z * skewness;
        if (Math.abs(excess) < 1e-4) {
            return Math.abs(z) * (1 - excess / 6);
        }
        if (excess <= -1) {
            return Math.abs(z) * Math.sqrt(2);
        }
        return Math.sqrt(2 * ((1 + excess) * Math.log1p(excess) - excess)) / Math.abs(skewness);
    }

    /** One thread's work arrays. */
    final class Scorer {
        private final double[] counts = new double[marginals.cells()];
        private final double[] spare = new double[marginals.cells()];
        private final double[] unmixed = new double
                [Arrays.stream(marginals.shape())
                        .map(k -> marginals.cells() / k * Kernels.padded(k))
                        .max()
                        .orElseThrow()];
        private final double[] margins = new double[marginals.constraints()];

        double[] all(double[] gradient, int terms) {
            standardise(gradient, terms);
            double[] scores = new double[counts.length];
            Arrays.setAll(scores, cell -> unskewed(counts[cell], moments.skewness()[cell]));
            return scores;
        }

        double largest(double[] gradient, int terms) {
            standardise(gradient, terms);
            double largest = 0;
            for (int cell = 0; cell < counts.length; cell++) {
                // The correction never gives more than √2·|z|, which spares most cells its logarithm.
                if (1.42 * Math.abs(counts[cell]) > largest) {
                    largest = Math.max(largest, unskewed(counts[cell], moments.skewness()[cell]));
                }
            }
            return largest;
        }

        private void standardise(double[] gradient, int terms) {
            // Taking out the one-way effects leaves a sum to which the nodes that the solver skips would add 0.
            for (int cell = 0; cell < counts.length; cell++) {
                counts[cell] = gradient[cell] * marginals.independence()[cell];
            }
            marginals.sum(counts, margins);
            for (int constraint = 0; constraint < margins.length; constraint++) {
                margins[constraint] = margins[constraint] / marginals.targets()[constraint] - terms;
            }
            marginals.spread(margins, spare);
            for (int cell = 0; cell < counts.length; cell++) {
                counts[cell] = gradient[cell] - terms - spare[cell];
            }
            for (int view = 0; view < unmixing.length; view++) {
                unmixLeadingAxis(unmixing[view], marginals.shape()[view]);
            }
            for (int cell = 0; cell < counts.length; cell++) {
                double count = counts[cell] + nodes * marginals.independence()[cell];
                counts[cell] = (count - moments.mean()[cell]) * moments.inverseDeviation()[cell];
            }
        }

        /** Multiplies along the first axis and moves it to the end, so one round of the views restores their order. */
        private void unmixLeadingAxis(double[] matrix, int k) {
            int rest = counts.length / k;
            int stride = Kernels.padded(k);
            Arrays.fill(unmixed, 0);
            Kernels.BEST.addProduct(unmixed, 0, counts, 0, 1, rest, matrix, 0, rest, k, k, stride);
            for (int other = 0; other < rest; other++) {
                System.arraycopy(unmixed, other * stride, counts, other * k, k);
            }
        }
    }
}
