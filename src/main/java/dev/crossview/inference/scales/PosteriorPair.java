package dev.crossview.inference.scales;

import dev.crossview.fit.Fit;
import dev.crossview.inference.Strata;
import dev.crossview.numeric.Kernels;
import dev.crossview.numeric.Points;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/**
 * How far two posteriors agree. With uᵢ and vᵢ node i's posteriors, centred within its stratum and divided by √π̂, the
 * measure is the sum of the squared positive entries of Σᵢ uᵢvᵢᵀ, over Σᵢ |uᵢ|²|vᵢ|². The divisor takes out what comes
 * from the same nodes being certain in both views, as hubs are.
 */
final class PosteriorPair {
    private static final int ROWS_IN_CACHE = 64;

    private final int k;
    private final int stride;
    private final int otherK;
    private final double[] first;
    private final double[] second;
    private final double[] firstLengths;
    private final double[] secondLengths;

    PosteriorPair(Fit one, Fit other, Strata strata) {
        k = one.k();
        otherK = other.k();
        stride = Kernels.padded(otherK);
        first = scores(one, k, strata);
        second = scores(other, stride, strata);
        int nodes = strata.stratumOf().length;
        firstLengths = new Points(nodes, k, first).squaredLengths().values();
        secondLengths = new Points(nodes, stride, second).squaredLengths().values();
    }

    private static double[] scores(Fit fit, int width, Strata strata) {
        int k = fit.k();
        double[] posterior = fit.memberships().probabilities();
        int[] stratumOf = strata.stratumOf();
        double[] sums = new double[strata.count() * k];
        for (int node = 0; node < stratumOf.length; node++) {
            for (int community = 0; community < k; community++) {
                sums[stratumOf[node] * k + community] += posterior[node * k + community];
            }
        }
        double[] scales = Arrays.stream(fit.pi()).map(pi -> 1 / Math.sqrt(pi)).toArray();
        double[] scores = new double[Math.multiplyExact(stratumOf.length, width)];
        for (int node = 0; node < stratumOf.length; node++) {
            double share = 1.0 / strata.members().size(stratumOf[node]);
            for (int community = 0; community < k; community++) {
                double centred = posterior[node * k + community] - share * sums[stratumOf[node] * k + community];
                // Where a stratum is all of one community, rounding alone would be left, and the ratio would blow it
                // up.
                scores[node * width + community] = Math.abs(centred) < 1e-9 ? 0 : centred * scales[community];
            }
        }
        return scores;
    }

    int cells() {
        return k * stride;
    }

    /** One thread's evaluation, with its own work arrays. */
    ToDoubleFunction<int[]> measurer() {
        double[] products = new double[cells()];
        double[] gathered = new double[ROWS_IN_CACHE * stride];
        return order -> measure(order, products, gathered);
    }

    private double measure(int[] order, double[] products, double[] gathered) {
        Arrays.fill(products, 0);
        for (int from = 0; from < order.length; from += ROWS_IN_CACHE) {
            int count = Math.min(ROWS_IN_CACHE, order.length - from);
            gather(order, from, count, gathered);
            Kernels.BEST.addProduct(products, 0, first, from * k, 1, k, gathered, 0, k, count, otherK, stride);
        }
        double squares = 0;
        for (double product : products) {
            squares += product > 0 ? product * product : 0;
        }
        double lengths = 0;
        for (int node = 0; node < order.length; node++) {
            lengths += firstLengths[node] * secondLengths[order[node]];
        }
        return lengths == 0 ? 0 : squares / lengths;
    }

    private void gather(int[] order, int from, int count, double[] gathered) {
        for (int row = 0; row < count; row++) {
            System.arraycopy(second, order[from + row] * stride, gathered, row * stride, stride);
        }
    }
}
