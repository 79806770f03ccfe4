package dev.crossview.power;

import dev.crossview.analysis.Options;
import dev.crossview.inference.Method;
import dev.crossview.view.Warning;
import java.util.List;
import java.util.Map;

/** Where a {@link PowerStudy} gets its pairs of views. */
public interface Experiment {
    /**
     * What the analysis of one data set found.
     *
     * @param k the number of communities of each view
     */
    record Verdicts(Map<Method, Boolean> rejects, List<Integer> k, List<Warning> warnings) {}

    /** Analyses the data set of a seed, as replicate {@code index} of a study with these options. Thread-safe. */
    Verdicts analyse(double delta, long dataSeed, Options options, int index);

    /** Such as "sbm: n = 1000, k = 6, r = 2, s = 0.02". */
    String title();

    /** Such as "K estimated". */
    String describeK();

    /** The fields of the JSON that say what was studied. Options go under {@code options}. */
    Map<String, Object> fields();
}
