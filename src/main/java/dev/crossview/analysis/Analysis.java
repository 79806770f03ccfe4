package dev.crossview.analysis;

import dev.crossview.analysis.fitting.FittedView;
import dev.crossview.analysis.study.Inputs;
import dev.crossview.view.Internal;
import dev.crossview.view.MembershipTable;
import java.util.List;

/**
 * A finished analysis.
 *
 * @param result the tests, and a summary of each view
 * @param memberships each view's posterior on the shared nodes, in the order of the result's views
 * @param fits by their ids in the plan
 */
public record Analysis(
        Result result,
        List<MembershipTable> memberships,
        @Internal List<FittedView> fits) {
    /** The first fits of a plan are those that describe the views. */
    @Internal
    public static Analysis of(Result result, List<FittedView> fits) {
        return new Analysis(
                result,
                Inputs.onDemand(
                        result.views().size(), view -> fits.get(view).fit().memberships()),
                fits);
    }
}
