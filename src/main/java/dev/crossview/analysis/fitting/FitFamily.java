package dev.crossview.analysis.fitting;

import dev.crossview.analysis.Options;
import dev.crossview.fit.NetworkFit;
import dev.crossview.view.ViewKind;
import java.util.function.BiFunction;

/**
 * What a method needs to have been found in each view. Methods that need the same share their fits.
 *
 * @param rank a plan numbers its fits in this order. Events name fits by number, so a new family ranks last
 */
public record FitFamily(int rank, BiFunction<ViewKind, Options, FitAlgorithm> algorithm) {
    /** One posterior over a few communities. */
    public static final FitFamily COMMUNITIES = new FitFamily(0, (kind, options) -> switch (kind) {
        case MEMBERSHIPS -> FitAlgorithm.AS_GIVEN;
        case FEATURES -> FitAlgorithm.MIXTURE;
        case NETWORK -> options.fit() == NetworkFit.PAPER ? FitAlgorithm.PAPER : FitAlgorithm.REFINED;
    });

    /** That, and partitions from coarse to fine. */
    public static final FitFamily SCALES = new FitFamily(
            1, (kind, options) -> kind == ViewKind.MEMBERSHIPS ? FitAlgorithm.AS_GIVEN : FitAlgorithm.MULTISCALE);

    /** The communities without each fold of the edges, for the agreement. */
    public static final FitFamily FOLDS = ofFolds(FitAlgorithm.CROSS_FIT);

    public static final FitFamily BRIEF_FOLDS = ofFolds(FitAlgorithm.BRIEF_CROSS_FIT);

    private static FitFamily ofFolds(FitAlgorithm algorithm) {
        return new FitFamily(2, (kind, options) -> kind == ViewKind.MEMBERSHIPS ? FitAlgorithm.AS_GIVEN : algorithm);
    }
}
