package dev.crossview.analysis;

import dev.crossview.inference.Method;
import dev.crossview.inference.Statistic;
import dev.crossview.inference.Strata;
import dev.crossview.view.Internal;
import dev.crossview.view.Warning;
import java.util.List;

/** All that is particular to one {@link Method}. To add one, write its constant, its definition and its statistic. */
@Internal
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
    boolean usesWeights() {
        return true;
    }

    public boolean lowerIsExtreme() {
        return false;
    }

    FitFamily family() {
        return FitFamily.COMMUNITIES;
    }

    /** Its null where the user names none. */
    Options.Null defaultNull(boolean hasNetwork) {
        return Options.Null.FREE;
    }

    /** Refuses views that it cannot test. */
    void checkViews(List<NamedView> views, Options options) {}

    /** Refuses a test that is too large. It is called before the fits, with the least sizes possible, and after. */
    void checkSizes(List<FitSize> sizes) {}

    /** {@code strata} holds one entry for each view but the first. */
    abstract Statistic statistic(List<FittedView> fits, List<Strata> strata, long seed, boolean brief);

    /** What a reader should know about its test of fits of these sizes. */
    List<Warning> warnings(List<FitSize> sizes) {
        return List.of();
    }
}
