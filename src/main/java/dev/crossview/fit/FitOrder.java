package dev.crossview.fit;

import dev.crossview.numeric.Seeds;
import dev.crossview.view.ContentHash;
import dev.crossview.view.FeatureTable;
import dev.crossview.view.Internal;
import dev.crossview.view.Network;
import dev.crossview.view.Rows;
import dev.crossview.view.View;

/**
 * A node order and a seed that belong to one view alone.
 *
 * <p>Where the data leave a fit open, random starts and the order of the nodes settle it. Two fits that shared either
 * would agree by construction, and the test would call that association. Both are drawn from a hash of the view's
 * content, so they are still a function of the input and the user's seed, whatever the view's name or place.
 *
 * @param seed for all of the fit's random numbers
 * @param rows the view's row at each place in the order
 */
@Internal
public record FitOrder(long seed, int[] rows) {
    public static FitOrder of(View view, long userSeed) {
        ContentHash hash = new ContentHash().add(userSeed);
        view.addFitInputTo(hash);
        long seed = Long.parseUnsignedLong(hash.hex(), 0, 16, 16);
        return new FitOrder(seed, Seeds.shuffled(view.nodes().size(), Seeds.stream(seed, "node order", 0)));
    }

    /** The ids stay where they were, and mean nothing until the outcome is {@linkplain #restore restored}. */
    public Network apply(Network network) {
        return network.reordered(rows);
    }

    public FeatureTable apply(FeatureTable table) {
        return FeatureTable.ofRows(
                table.nodes(),
                table.columns(),
                Rows.select(table.values(), table.columns().size(), rows));
    }

    public FitEstimate restore(FitEstimate estimate) {
        return new FitEstimate(
                estimate.k(),
                Rows.select(estimate.posterior(), estimate.k(), places()),
                estimate.logLikelihood(),
                estimate.kCapped(),
                estimate.model(),
                estimate.warnings());
    }

    /** The place in the order of each of the view's rows. */
    public int[] places() {
        return Rows.inverse(rows, rows.length);
    }
}
