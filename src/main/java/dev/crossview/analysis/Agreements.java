package dev.crossview.analysis;

import dev.crossview.view.Internal;
import java.util.List;

/** All that {@code --agreement} adds to a result. Its components are named as the result's fields. */
@Internal
public record Agreements(
        List<Agreement> agreements,
        List<Agreement.Difference> differences,
        List<Agreement.Reproducibility> reproducibility) {
    public static final Agreements NONE = new Agreements(List.of(), List.of(), List.of());
}
