package dev.crossview.fit.mixture;

import dev.crossview.fit.CovarianceModel;
import dev.crossview.fit.FitEstimate;
import dev.crossview.fit.FitOptions;
import dev.crossview.numeric.Points;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.FeatureTable;
import dev.crossview.view.InputException;
import dev.crossview.view.Phrases;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;

/** Fits a Gaussian mixture to a feature table, as in Section 5 of the paper. */
public final class FeatureFitter {
    /** mclust's cap. */
    private static final int DEFAULT_MAX_K = 9;

    /** Full covariances cost the square of the width for each point, so a search over all models has to stop here. */
    private static final int WIDEST_SEARCHED_IN_FULL = 50;

    private FeatureFitter() {}

    public static FitEstimate fit(FeatureTable table, FitOptions options, long seed, ThreadPool pool) {
        int n = table.nodes().size();
        int minK = options.k().orElse(2);
        if (minK >= n) {
            throw new InputException(
                    "K_TOO_LARGE", "It has " + Phrases.count(n, "row") + " to fit, too few for " + minK + " clusters.");
        }
        int maxK = options.k().orElse(options.maxK().orElse(DEFAULT_MAX_K));
        List<Warning> warnings = new ArrayList<>();
        ScaledFeatures scaled = ScaledFeatures.of(table, options.standardize(), warnings);
        Points points = scaled.points();
        if (options.components().isPresent()) {
            points = reduce(points, options.components().getAsInt(), seed, pool, warnings);
        }
        List<CovarianceModel> models = models(options.model(), points, warnings);
        GaussianMixture mixture =
                new MixtureSearch(points, pool).best(models, minK, Math.min(maxK, n - 1), seed, warnings);
        boolean capped = options.k().isEmpty() && mixture.k() == maxK;
        if (capped) {
            warnings.add(new Warning(
                    "K_CAPPED", "BIC chose the largest K allowed, " + maxK + ". Raise --max-k to try more clusters."));
        }
        double logLikelihood = mixture.logLikelihood() - scaled.logUnit() * n * points.width();
        return new FitEstimate(
                mixture.k(),
                mixture.posterior(),
                logLikelihood,
                capped,
                mixture.model().name(),
                warnings);
    }

    /** The table's leading principal components, at most {@code count}, after the scaling that its options ask for. */
    public static Points scores(FeatureTable table, FitOptions options, int count, long seed, ThreadPool pool) {
        Points points = ScaledFeatures.of(table, options.standardize(), new ArrayList<>())
                .points();
        return PrincipalComponents.of(
                points, Math.min(count, options.components().orElse(count)), seed, pool);
    }

    private static Points reduce(Points points, int components, long seed, ThreadPool pool, List<Warning> warnings) {
        Points scores = PrincipalComponents.of(points, components, seed, pool);
        if (scores.width() < components) {
            warnings.add(new Warning(
                    "FEWER_COMPONENTS",
                    "It has only " + Phrases.count(scores.width(), "principal component") + ", not " + components
                            + "."));
        }
        return scores;
    }

    private static List<CovarianceModel> models(CovarianceModel wanted, Points points, List<Warning> warnings) {
        if (wanted == CovarianceModel.AUTO) {
            return searchedModels(points, warnings);
        }
        if (points.width() == 1) {
            // One column has no shape or orientation, so every model is one of these two.
            boolean equal = CovarianceStructure.of(wanted).volume() == CovarianceStructure.Part.EQUAL;
            return List.of(equal ? CovarianceModel.E : CovarianceModel.V);
        }
        if (wanted == CovarianceModel.E || wanted == CovarianceModel.V) {
            throw new InputException(
                    "BAD_OPTION",
                    "--model " + wanted + " is for one column, and it has " + points.width() + ". Try " + wanted
                            + "II.");
        }
        if (!CovarianceStructure.of(wanted).diagonal() && points.width() >= points.n()) {
            throw new InputException(
                    "SINGULAR_MODEL",
                    "--model " + wanted + " needs more rows than columns, and it has " + points.n() + " and "
                            + points.width() + ". Use --components, or a model whose name ends in I.");
        }
        return List.of(wanted);
    }

    private static List<CovarianceModel> searchedModels(Points points, List<Warning> warnings) {
        if (points.width() == 1) {
            return List.of(CovarianceModel.E, CovarianceModel.V);
        }
        if (points.width() <= WIDEST_SEARCHED_IN_FULL && points.width() < points.n()) {
            return List.copyOf(EnumSet.range(CovarianceModel.EII, CovarianceModel.VVV));
        }
        warnings.add(new Warning(
                "MODELS_SKIPPED",
                "With " + Phrases.count(points.width(), "column") + " and " + Phrases.count(points.n(), "row")
                        + ", only the models EII to VVI were tried. Reduce it with --components to try them all."));
        return List.copyOf(EnumSet.range(CovarianceModel.EII, CovarianceModel.VVI));
    }
}
