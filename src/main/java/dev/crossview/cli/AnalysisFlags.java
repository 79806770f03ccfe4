package dev.crossview.cli;

import dev.crossview.analysis.Options;
import dev.crossview.view.Settings;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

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

    @Spec
    void declare(CommandSpec mixin) {
        DeclaredFlags.add(mixin, Options.declared(), 46, given::put);
    }

    /** The options that were given, checked. */
    Map<String, String> changes() {
        return options().given();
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
