package dev.crossview.analysis;

import dev.crossview.view.Internal;

/** Hears how far an analysis has come. */
@FunctionalInterface
public interface Progress {
    @Internal
    Progress SILENT = (stage, done, total) -> {};

    /** What is being counted: views, then permutations. */
    enum Stage {
        /** Counts the views that are fitted. */
        FITTING,
        /** Counts permutations. */
        PERMUTING
    }

    /** Says that {@code done} of the {@code total} steps of a stage are finished. */
    void report(Stage stage, int done, int total);
}
