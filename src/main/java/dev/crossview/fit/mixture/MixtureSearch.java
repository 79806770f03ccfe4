package dev.crossview.fit.mixture;

import dev.crossview.fit.CovarianceModel;
import dev.crossview.fit.mixture.GaussianMixture.State;
import dev.crossview.numeric.KMeans;
import dev.crossview.numeric.Points;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.InputException;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Finds the covariance model and the K with the best BIC. Candidates are fitted roughly, and only the winner in full. */
final class MixtureSearch {
    private static final int TRIAL_STEPS = 20;
    private static final double ROUGH_GAIN = 1e-5;
    private static final int MAX_ROUGH_STEPS = 300;
    private static final double FINAL_GAIN = 1e-8;
    private static final int MAX_FINAL_STEPS = 5_000;

    /** K means span fewer than K dimensions, so k-means loses little on this many and is much quicker. */
    private static final int MIN_COMPONENTS = 16;

    private final Points points;
    private final ThreadPool pool;
    private final Map<CovarianceModel, List<Integer>> singular = new EnumMap<>(CovarianceModel.class);

    MixtureSearch(Points points, ThreadPool pool) {
        this.points = points;
        this.pool = pool;
    }

    GaussianMixture best(List<CovarianceModel> models, int minK, int maxK, long seed, List<Warning> warnings) {
        Points scores = PrincipalComponents.of(points, Math.max(MIN_COMPONENTS, maxK), seed, pool);
        Starts starts = new Starts(scores, seed, pool);
        GaussianMixture best = null;
        for (int k = minK; k <= maxK; k++) {
            List<int[]> labels =
                    models.equals(List.of(CovarianceModel.EII)) ? List.of(starts.spheres(k)) : starts.all(k);
            for (CovarianceModel model : models) {
                Optional<GaussianMixture> fitted = fit(model, k, labels);
                if (fitted.isEmpty()) {
                    singular.computeIfAbsent(model, key -> new ArrayList<>()).add(k);
                } else if (best == null || fitted.get().bic() > best.bic()) {
                    best = fitted.get();
                }
            }
        }
        if (best == null) {
            throw new InputException(
                    "SINGULAR_MODEL",
                    "No mixture could be fitted, as a cluster had no spread in some direction: " + singularFits()
                            + ". Try a simpler --model, a smaller --k or --components. Give categories as"
                            + " --memberships.");
        }
        if (!singular.isEmpty()) {
            warnings.add(new Warning("SINGULAR_SKIPPED", "Singular mixtures were skipped: " + singularFits() + "."));
        }
        if (best.run(FINAL_GAIN, MAX_FINAL_STEPS) != State.SETTLED) {
            warnings.add(new Warning(
                    "EM_NOT_CONVERGED", "EM was stopped before its likelihood settled. The test is still valid."));
        }
        return best;
    }

    /** Tries each start briefly, and goes on with the likeliest that does not turn singular. */
    private Optional<GaussianMixture> fit(CovarianceModel model, int k, List<int[]> starts) {
        List<GaussianMixture> trials = new ArrayList<>();
        for (int[] labels : starts) {
            GaussianMixture trial = new GaussianMixture(points, model, k, labels, pool);
            if (trial.run(ROUGH_GAIN, TRIAL_STEPS) != State.SINGULAR) {
                trials.add(trial);
            }
        }
        trials.sort(Comparator.comparingDouble(GaussianMixture::logLikelihood).reversed());
        for (GaussianMixture trial : trials) {
            if (trial.run(ROUGH_GAIN, MAX_ROUGH_STEPS) != State.SINGULAR) {
                return Optional.of(trial);
            }
        }
        return Optional.empty();
    }

    private String singularFits() {
        return singular.entrySet().stream()
                .map(entry -> entry.getKey() + " with K = "
                        + entry.getValue().stream().map(String::valueOf).collect(Collectors.joining(", ")))
                .collect(Collectors.joining("; "));
    }

    /** Seeded starting labels for a Gaussian mixture, from the points' leading principal components. */
    private record Starts(Points scores, long seed, ThreadPool pool) {

        /** k-means, which looks for the equal spheres of EII. */
        int[] spheres(int k) {
            return kMeans(scores, k);
        }

        /**
         * Starts for the other models too: k-means with every component given the same variance, which finds long thin
         * clusters, and equal slices along the first component, which no outlier can have to itself.
         */
        List<int[]> all(int k) {
            double[] whitening =
                    Arrays.stream(scores.variances()).map(v -> 1 / Math.sqrt(v)).toArray();
            return List.of(spheres(k), kMeans(scores.scaledColumns(whitening), k), slices(k));
        }

        private int[] kMeans(Points points, int k) {
            return KMeans.labels(points.values(), points.n(), points.width(), k, seed, pool);
        }

        private int[] slices(int k) {
            double[] first = scores.scaledColumns(new double[] {1}).values();
            double[] sorted = Arrays.stream(first).sorted().toArray();
            return Arrays.stream(first)
                    .mapToInt(score -> (int) ((long) Arrays.binarySearch(sorted, score) * k / sorted.length))
                    .toArray();
        }
    }
}
