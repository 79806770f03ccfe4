package dev.crossview.analysis;

import dev.crossview.fit.Fit;
import dev.crossview.view.Internal;
import dev.crossview.view.Network;
import dev.crossview.view.ViewKind;
import org.jspecify.annotations.Nullable;

/**
 * All that permutations need of one view. It is a function of its {@linkplain Alignment#fitKey key} alone.
 *
 * @param network a network view on the shared nodes
 */
@Internal
public record FittedView(Fit fit, @Nullable Network network) {
    public ViewKind kind() {
        return network != null ? ViewKind.NETWORK : fit.model() != null ? ViewKind.FEATURES : ViewKind.MEMBERSHIPS;
    }
}
