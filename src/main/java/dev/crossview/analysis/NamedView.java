package dev.crossview.analysis;

import dev.crossview.fit.FitOptions;
import dev.crossview.view.Internal;
import dev.crossview.view.SourcedView;
import dev.crossview.view.View;

/** A view as it enters an analysis: under a name, and with its own options. */
public record NamedView(
        @Internal String name,
        @Internal SourcedView source,
        @Internal FitOptions fitOptions) {
    /** A view that was read from a file, with the default fit. */
    public static NamedView of(String name, SourcedView source) {
        return new NamedView(name, source, FitOptions.defaults());
    }

    /** A view from memory, with the default fit. */
    public static NamedView of(String name, View view) {
        return of(name, SourcedView.of(view));
    }

    /** Replaces the options of this view's fit. */
    public NamedView fittedWith(FitOptions options) {
        return new NamedView(name, source, options);
    }

    @Internal
    public View view() {
        return source.view();
    }
}
