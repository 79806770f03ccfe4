package dev.crossview.report;

import dev.crossview.analysis.Result;
import dev.crossview.analysis.ViewSummary;
import dev.crossview.inference.Method;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/** All that reports show of one method beyond its p-value. A new method needs a line in {@link #of}, and no more. */
interface MethodOutput {
    static MethodOutput of(Method method) {
        return switch (method) {
            case P2LRT -> new CellsOutput();
            case ADAPTIVE -> new ScalesOutput();
            case G_TEST -> result -> List.of();
            case BESTEST ->
                result -> List.of("The BESTest used which pairs "
                        + result.views().get(0).name()
                        + " joins, not its communities, and the most probable labels of "
                        + result.views().get(1).name() + ".");
        };
    }

    /** Its sentences in the methods paragraph. */
    List<String> methods(Result result);

    /** What completes "The communities were", if it makes fits of its own. */
    default Optional<String> ownFit(ViewSummary view, MethodsText text) {
        return Optional.empty();
    }

    /** Its lines in a terminal. */
    default List<String> text(Verdict verdict) {
        return List.of();
    }

    default Markup tiles(Verdict verdict) {
        return new Markup();
    }

    /** Its part of the page, laid out around the test's histogram; empty if it has nothing to add to that. */
    default Optional<Markup> html(Verdict verdict, Markup histogram) {
        return Optional.empty();
    }

    /** Gives each of its CSV files, by the stem of its name. */
    default void tables(Result result, BiConsumer<String, ReportFiles.Content> files) {}
}
