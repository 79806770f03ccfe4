package dev.crossview.analysis;

import dev.crossview.fit.FitOptions;
import dev.crossview.view.SourcedView;
import dev.crossview.view.View;

/** A view as it enters an analysis: under a name, and with its own options. */
public record NamedView(String name, SourcedView source, FitOptions fitOptions) {
    public static NamedView of(String name, SourcedView source) {
        return new NamedView(name, source, FitOptions.defaults());
    }

    public static NamedView of(String name, View view) {
        return of(name, SourcedView.of(view));
    }

    public NamedView fittedWith(FitOptions options) {
        return new NamedView(name, source, options);
    }

    View view() {
        return source.view();
    }
}
