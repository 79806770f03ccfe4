package dev.crossview.inference.coupling;

import dev.crossview.analysis.fitting.FitAlgorithm;
import dev.crossview.fit.Fit;
import dev.crossview.fit.FitOptions;
import dev.crossview.inference.PermutationTest;
import dev.crossview.inference.Strata;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.NodeIds;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Memberships of every awkward kind: hard, faint, lopsided, repeated, and strongly or not at all associated. */
public final class RandomFits {
    private static final double[] SHARPNESS = {0.05, 1, 4, 40, Double.POSITIVE_INFINITY};

    private RandomFits() {}

    public static List<Fit> draw(long seed, int nodes, int views, int maxK) {
        Random random = new Random(seed);
        double association = random.nextInt(3) / 2.0;
        double[] shared = random.doubles(nodes).toArray();
        return IntStream.range(0, views)
                .mapToObj(view ->
                        draw(random, shared, association, 2 + random.nextInt(maxK - 1), SHARPNESS[random.nextInt(5)]))
                .toList();
    }

    public static Fit draw(Random random, double[] shared, double association, int k, double sharpness) {
        double lopsidedness = 1 + 3 * random.nextInt(2);
        double repeats = 0.9 * random.nextInt(2);
        double[] values = new double[shared.length * k];
        for (int node = 0; node < shared.length; node++) {
            double place = random.nextDouble() < association ? shared[node] : random.nextDouble();
            int label = node < 2 ? node : (int) (k * Math.pow(place, lopsidedness));
            double noise = random.nextDouble() < repeats ? 0 : 0.4;
            for (int community = 0; community < k; community++) {
                double penalty = community == label ? 0 : sharpness * Math.abs(1 + noise * random.nextGaussian());
                values[node * k + community] = Math.exp(-penalty);
            }
            double sum = Arrays.stream(values, node * k, (node + 1) * k).sum();
            for (int i = node * k; i < (node + 1) * k; i++) {
                values[i] /= sum;
            }
        }
        return of(values, k);
    }

    public static Fit of(double[] values, int k) {
        List<String> names = IntStream.range(0, k).mapToObj(Integer::toString).toList();
        MembershipTable table = MembershipTable.ofRows(NodeIds.positions(values.length / k), names, values);
        return FitAlgorithm.AS_GIVEN
                .fitter()
                .fit(table, table.nodes(), FitOptions.defaults(), 1, ThreadPool.SERIAL)
                .fit();
    }

    public static PermutationTest p2lrt(List<Fit> fits) {
        return p2lrt(fits, 1);
    }

    public static PermutationTest p2lrt(List<Fit> fits, long seed) {
        return new PermutationTest(positions(fits), new PseudoLikelihoodRatio(fits, free(fits)), free(fits), seed);
    }

    public static List<Integer> positions(List<Fit> fits) {
        return IntStream.range(0, fits.size()).boxed().toList();
    }

    public static List<Strata> free(List<Fit> fits) {
        return Collections.nCopies(
                fits.size() - 1, Strata.free(fits.get(0).memberships().nodes().size()));
    }
}
