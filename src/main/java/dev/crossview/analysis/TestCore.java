package dev.crossview.analysis;

import dev.crossview.inference.Method;
import dev.crossview.view.Internal;
import java.util.List;

/** What every test reports, in an analysis and in a screen alike. */
@Internal
public interface TestCore {
    List<String> views();

    Method method();

    double statistic();

    double pValue();

    int permutations();

    int exceedances();
}
