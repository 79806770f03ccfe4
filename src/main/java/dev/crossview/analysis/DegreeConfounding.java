package dev.crossview.analysis;

import dev.crossview.fit.Fit;
import dev.crossview.view.Network;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Spots the setting of the paper's Appendix B: hubs are hubs in two networks, and the fitted communities of both follow
 * degree. Free permutations then find association even if the true communities are independent.
 */
final class DegreeConfounding {
    private static final double LEAST_CORRELATION = 0.1;

    /** How large a correlation must be in standard errors, which are 1/√n. */
    private static final double LEAST_Z = 3;

    private static final double LEAST_EXPLAINED = 0.05;

    private DegreeConfounding() {}

    static List<Warning> warnings(List<String> names, List<FittedView> views) {
        List<String> tracking = new ArrayList<>();
        List<double[]> scores = new ArrayList<>();
        for (int view = 0; view < views.size(); view++) {
            Network network = views.get(view).network();
            if (network != null) {
                double[] degrees = standardisedLogDegrees(network);
                if (explained(degrees, views.get(view).fit()) >= LEAST_EXPLAINED) {
                    tracking.add(names.get(view));
                    scores.add(degrees);
                }
            }
        }
        List<Warning> warnings = new ArrayList<>();
        for (int first = 0; first < scores.size(); first++) {
            for (int second = first + 1; second < scores.size(); second++) {
                double correlation = correlation(scores.get(first), scores.get(second));
                double least = Math.max(LEAST_CORRELATION, LEAST_Z / Math.sqrt(scores.get(first).length));
                if (Math.abs(correlation) >= least) {
                    warnings.add(warning(tracking.get(first), tracking.get(second), correlation));
                }
            }
        }
        return warnings;
    }

    private static Warning warning(String first, String second, double correlation) {
        return new Warning(
                "DEGREE_CONFOUNDING",
                String.format(
                        Locale.ROOT,
                        "Degrees in '%s' and '%s' are correlated (%.2f) and the communities of both track degree,"
                                + " which alone can give a small p-value. Check with --null degree.",
                        first,
                        second,
                        correlation));
    }

    private static double[] standardisedLogDegrees(Network network) {
        double[] logs =
                Arrays.stream(network.degrees()).mapToDouble(Math::log1p).toArray();
        double mean = Arrays.stream(logs).average().orElseThrow();
        double deviation = Math.sqrt(Arrays.stream(logs)
                .map(log -> (log - mean) * (log - mean))
                .average()
                .orElseThrow());
        return Arrays.stream(logs)
                .map(log -> deviation < 1e-9 ? 0 : (log - mean) / deviation)
                .toArray();
    }

    private static double correlation(double[] first, double[] second) {
        double sum = 0;
        for (int node = 0; node < first.length; node++) {
            sum += first[node] * second[node];
        }
        return sum / first.length;
    }

    /** The share of the variance in degree that lies between the communities. */
    private static double explained(double[] scores, Fit fit) {
        double[] posterior = fit.memberships().probabilities();
        double between = 0;
        for (int community = 0; community < fit.k(); community++) {
            double sum = 0;
            for (int node = 0; node < scores.length; node++) {
                sum += posterior[node * fit.k() + community] * scores[node];
            }
            double mean = sum / scores.length / fit.pi()[community];
            between += fit.pi()[community] * mean * mean;
        }
        return between;
    }
}
