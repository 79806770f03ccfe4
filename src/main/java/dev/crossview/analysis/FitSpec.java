package dev.crossview.analysis;

import dev.crossview.fit.FitOptions;
import dev.crossview.view.Internal;
import java.util.List;

/**
 * Everything that one fit may see. Its key in the store is a hash of this, with the views' content for their positions.
 *
 * @param view the position of the view to fit
 * @param nodesOf the views whose shared nodes get memberships
 * @param nullHypothesis that of the tests which use the fit
 * @param options the view's own
 * @param shared the options of the analysis that bear on fits; the others are at their defaults
 */
@Internal
public record FitSpec(
        int view,
        List<Integer> nodesOf,
        Options.FitOn fitOn,
        FitAlgorithm algorithm,
        Options.Null nullHypothesis,
        FitOptions options,
        Options shared) {}
