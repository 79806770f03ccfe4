package dev.crossview.analysis;

import dev.crossview.fit.Fit;
import dev.crossview.fit.Scales;
import dev.crossview.view.Internal;
import dev.crossview.view.Network;
import dev.crossview.view.View;
import dev.crossview.view.ViewKind;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that permutations need of one view. It is a function of its {@linkplain Alignment#fitKey key} alone.
 *
 * @param network a network view on the shared nodes
 */
@Internal
public record FittedView(Fit fit, @Nullable Network network, Scales scales) {
    public FittedView(Fit fit, @Nullable Network network) {
        this(fit, network, Scales.NONE);
    }

    static FittedView of(Fit fit, View view) {
        return new FittedView(
                fit,
                view instanceof Network whole
                        ? whole.restrictTo(fit.memberships().nodes())
                        : null);
    }

    FittedView withScales(Scales found) {
        return new FittedView(fit, network, found);
    }

    public ViewKind kind() {
        return network != null ? ViewKind.NETWORK : fit.model() != null ? ViewKind.FEATURES : ViewKind.MEMBERSHIPS;
    }

    /** The most probable labels of each model, and then the partitions at each scale. */
    List<List<int[]>> partitions() {
        Stream<List<int[]>> models = Stream.concat(Stream.of(fit), Stream.ofNullable(scales.generous()))
                .map(model -> List.of(model.labels()));
        return Stream.concat(models, scales.partitions().stream()).toList();
    }
}
