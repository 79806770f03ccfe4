package dev.crossview.analysis.method;

import dev.crossview.analysis.fitting.FittedView;
import dev.crossview.inference.Method;
import dev.crossview.inference.Statistic;
import dev.crossview.inference.Strata;
import dev.crossview.inference.labels.GStatistic;
import java.util.List;

/** The G-test of the most probable labels, which takes any views. */
final class GTestDefinition extends MethodDefinition {
    @Override
    public String title() {
        return "G-test";
    }

    @Override
    public String citation() {
        return "a G-test of the most probable labels";
    }

    @Override
    public Statistic statistic(List<FittedView> views, List<Strata> strata, long seed, boolean brief) {
        return new GStatistic(Method.G_TEST, views.stream().map(FittedView::fit).toList());
    }
}
