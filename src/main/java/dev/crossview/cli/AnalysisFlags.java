package dev.crossview.cli;

import dev.crossview.analysis.Options;
import dev.crossview.view.Settings;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of an analysis. {@link Options} parses them, so they mean the same here as in events. */
final class AnalysisFlags {
    private final Map<String, String> given = new TreeMap<>();

    @Option(
            names = "--strata",
            paramLabel = "FILE",
            order = 57,
            description = "Permute only within known groups, such as batch or site: a table of node id and label.")
    private @Nullable Path strata;

    @Option(names = "--threads", paramLabel = "N", order = 61, description = "Default: every core.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--permutations", paramLabel = "M", order = 50, description = "Default: 9999; in 'power', 200.")
    void setPermutations(String value) {
        given.put("permutations", value);
    }

    @Option(names = "--seed", paramLabel = "N", order = 51, description = "Seeds everything random. Default: 1.")
    void setSeed(String value) {
        given.put("seed", value);
    }

    @Option(
            names = "--method",
            paramLabel = "LIST",
            order = 52,
            description = "Any of p2lrt, g-test and bestest, with commas. Default: p2lrt.")
    void setMethod(String value) {
        given.put("method", value);
    }

    @Option(
            names = "--pairwise",
            order = 53,
            description = "Test each pair of views, with Holm's adjustment, instead of all at once.")
    void setPairwise(boolean value) {
        given.put("pairwise", Boolean.toString(value));
    }

    @Option(
            names = "--fit",
            paramLabel = "paper|refined",
            order = 54,
            description = "Fit networks as the paper does (default), or by belief propagation for more power.")
    void setFit(String value) {
        given.put("fit", value);
    }

    @Option(
            names = "--fit-on",
            paramLabel = "shared|own",
            order = 55,
            description = "Fit each view on the shared nodes (default), or on all of its own.")
    void setFitOn(String value) {
        given.put("fit-on", value);
    }

    @Option(
            names = "--null",
            paramLabel = "free|degree",
            order = 56,
            description = "Permute nodes freely (default), or only among those of similar degree.")
    void setNull(String value) {
        given.put("null", value);
    }

    @Option(names = "--stop-early", order = 58, description = "Stop once a test is plainly not significant.")
    void setStopEarly(boolean value) {
        given.put("stop-early", Boolean.toString(value));
    }

    @Option(
            names = "--full-null",
            order = 59,
            description = "Keep the statistic of every permutation, not just of the first 200. Slower.")
    void setFullNull(boolean value) {
        given.put("full-null", Boolean.toString(value));
    }

    /** The options that were given, checked. */
    Map<String, String> changes() {
        Map<String, String> checked = options().asMap();
        checked.keySet().retainAll(given.keySet());
        return checked;
    }

    Options options() {
        return Options.defaults().with(given);
    }

    @Nullable
    Path strata() {
        return strata;
    }

    int threads() {
        return Settings.inRange("threads", threads, 1, 4096);
    }
}
