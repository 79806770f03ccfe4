package dev.crossview.analysis;

import dev.crossview.fit.FitOptions;
import dev.crossview.view.Internal;
import dev.crossview.view.ViewKind;

/** What a {@link Plan} needs to know of a view, which is none of its data. */
@Internal
public record ViewSpec(String name, ViewKind kind, FitOptions options) {}
