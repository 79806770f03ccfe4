package dev.crossview.analysis.method;

import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.TestResult;
import dev.crossview.analysis.fitting.FitFamily;
import dev.crossview.analysis.fitting.FittedView;
import dev.crossview.inference.Exceedances;
import dev.crossview.inference.Method;
import dev.crossview.inference.Observation;
import dev.crossview.inference.Statistic;
import dev.crossview.inference.Strata;
import dev.crossview.view.Warning;
import java.util.List;

/** All that is particular to one {@link Method}. To add one, write its constant, its definition and its statistic. */
public abstract class MethodDefinition {
    MethodDefinition() {}

    public static MethodDefinition of(Method method) {
        return switch (method) {
            case P2LRT -> new P2lrtDefinition();
            case G_TEST -> new GTestDefinition();
            case BESTEST -> new BesTestDefinition();
            case ADAPTIVE -> new AdaptiveDefinition();
        };
    }

    /** Its short name in reports. */
    public abstract String title();

    /** What completes "was tested with" in a paper. */
    public abstract String citation();

    /** Whether it sees the weights and direction of the first view. Those of the others reach it through their fits. */
    public boolean usesWeights() {
        return true;
    }

    public boolean lowerIsExtreme() {
        return false;
    }

    public FitFamily family() {
        return FitFamily.COMMUNITIES;
    }

    /** Its null where the user names none. */
    public Options.Null defaultNull(boolean hasNetwork) {
        return Options.Null.FREE;
    }

    /** Refuses views that it cannot test. */
    public void checkViews(List<NamedView> views, Options options) {}

    /** Refuses a test that is too large. It is called before the fits, with the least sizes possible, and after. */
    public void checkSizes(List<FitSize> sizes) {}

    /** {@code strata} holds one entry for each view but the first. */
    public abstract Statistic statistic(List<FittedView> fits, List<Strata> strata, long seed, boolean brief);

    /** What it reports beside its p-value. */
    public TestResult.Details details(Observation observed, Exceedances count) {
        return TestResult.Details.NONE;
    }

    /** What a reader should know about its test of fits of these sizes. */
    public List<Warning> warnings(List<FitSize> sizes) {
        return List.of();
    }
}
