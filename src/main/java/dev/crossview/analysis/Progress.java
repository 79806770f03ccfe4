package dev.crossview.analysis;

/** Hears how far an analysis has come. */
@FunctionalInterface
public interface Progress {
    Progress SILENT = (stage, done, total) -> {};

    /** What is being counted: views, then permutations. */
    enum Stage {
        FITTING,
        PERMUTING
    }

    void report(Stage stage, int done, int total);
}
