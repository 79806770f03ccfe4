package dev.crossview.fit.mixture;

import dev.crossview.fit.CovarianceModel;
import dev.crossview.fit.mixture.GaussianMixture.State;
import dev.crossview.numeric.Points;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.InputException;
import dev.crossview.view.Warning;
import java.util.ArrayList;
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

    private final Points points;
    private final ThreadPool pool;
    private final Map<CovarianceModel, List<Integer>> singular = new EnumMap<>(CovarianceModel.class);

    MixtureSearch(Points points, ThreadPool pool) {
        this.points = points;
        this.pool = pool;
    }

    GaussianMixture best(List<CovarianceModel> models, int minK, int maxK, long seed, List<Warning> warnings) {
        MixtureStarts starts = new MixtureStarts(points, maxK, seed, pool);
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
}
