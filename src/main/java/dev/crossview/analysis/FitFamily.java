package dev.crossview.analysis;

import dev.crossview.fit.NetworkFit;
import dev.crossview.inference.Method;
import dev.crossview.view.ViewKind;
import java.util.List;

/** What a method needs to have been found in each view. Methods that need the same share their fits. */
enum FitFamily {
    /** One posterior over a few communities. */
    COMMUNITIES,
    /** That, and partitions from coarse to fine. */
    SCALES;

    static List<FitFamily> neededBy(List<Method> methods) {
        return methods.stream()
                .map(method -> MethodDefinition.of(method).family())
                .distinct()
                .sorted()
                .toList();
    }

    /** The methods of one family have one null. */
    Options.Null nullOfNetworks(Options options) {
        return options.methods().stream()
                .filter(method -> MethodDefinition.of(method).family() == this)
                .map(method -> options.nullOf(method, true))
                .findFirst()
                .orElseThrow();
    }

    FitAlgorithm algorithmFor(ViewKind kind, Options options) {
        if (this == SCALES && kind != ViewKind.MEMBERSHIPS) {
            return FitAlgorithm.MULTISCALE;
        }
        return switch (kind) {
            case MEMBERSHIPS -> FitAlgorithm.AS_GIVEN;
            case FEATURES -> FitAlgorithm.MIXTURE;
            case NETWORK -> options.fit() == NetworkFit.PAPER ? FitAlgorithm.PAPER : FitAlgorithm.REFINED;
        };
    }
}
