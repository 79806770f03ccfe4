package dev.crossview.analysis.study;

import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.fitting.FittedView;
import dev.crossview.view.SourcedView;
import java.util.AbstractList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * All that a study reads once its fits have ended. The lists may load their items on demand.
 *
 * @param outcomes how each fit of the plan ended
 * @param fits by their ids; only those that did not fail can be read
 */
public record Inputs(
        List<NamedView> views, @Nullable SourcedView strata, List<FitOutcome> outcomes, List<FittedView> fits) {
    public @Nullable String strataSha256() {
        return strata == null ? null : strata.sha256();
    }

    /** With only some of the fits, numbered afresh. They are still loaded on demand. */
    public Inputs select(List<Integer> ids) {
        return new Inputs(
                views,
                strata,
                ids.stream().map(outcomes::get).toList(),
                onDemand(ids.size(), index -> fits.get(ids.get(index))));
    }

    public static <T> List<T> onDemand(int size, IntFunction<T> reader) {
        return new AbstractList<>() {
            @Override
            public T get(int index) {
                return reader.apply(index);
            }

            @Override
            public int size() {
                return size;
            }
        };
    }
}
