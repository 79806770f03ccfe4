package dev.crossview.analysis;

import dev.crossview.inference.DegreeConfounding;
import dev.crossview.inference.Strata;
import dev.crossview.view.Network;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Says where a test cannot see what the weights or direction of its networks show. */
final class WeightWarnings {
    /** The share of a fit's variance between strata above which the degree null has lost most of its power. */
    private static final double MAX_FIXED_SHARE = 0.5;

    private WeightWarnings() {}

    /** {@code strata} holds one entry for each of the test's views but the first. */
    static List<Warning> of(TestSpec test, List<FittedView> fits, List<Strata> strata, List<String> names) {
        List<Warning> warnings = new ArrayList<>();
        MethodDefinition method = MethodDefinition.of(test.method());
        for (int view = 0; view < test.views().size(); view++) {
            FittedView fitted = fits.get(test.fits().get(view));
            Network network = fitted.network();
            if (network == null || network.edgeType().plain()) {
                continue;
            }
            String name = names.get(test.views().get(view));
            Optional<Warning> leftOut = fitted.fit().warnings().stream()
                    .filter(warning -> warning.code().equals(Resolution.COMMUNITIES_HELD_FIXED))
                    .findFirst();
            if (view == 0 && !method.usesWeights()) {
                warnings.add(new Warning(
                        "METHOD_IGNORES_WEIGHTS",
                        "The " + method.title() + " sees only which pairs of '" + name
                                + "' are joined, not their weights or direction. --method p2lrt uses them."));
            } else if (leftOut.isPresent()) {
                // Only a view's first fit is reported with its own warnings.
                if (test.fits().get(view) >= names.size()) {
                    warnings.add(new Warning(
                            leftOut.get().code(),
                            ViewWarnings.about(name, leftOut.get().message())));
                }
            } else if (test.nullHypothesis() == Options.Null.DEGREE
                    && DegreeConfounding.shareBetween(fitted.fit(), strata.get(Math.max(0, view - 1)))
                            > MAX_FIXED_SHARE) {
                warnings.add(new Warning(
                        Resolution.COMMUNITIES_HELD_FIXED,
                        "The communities of '" + name + "' mostly follow what the degree null holds fixed, such as"
                                + " each node's strength. To count that as association, use --null free."));
            }
        }
        return warnings;
    }
}
