package dev.crossview.cli;

import dev.crossview.view.Settings;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What every command that permutes takes besides its declared options. */
class PermutationFlags {
    @Option(
            names = "--strata",
            paramLabel = "FILE",
            order = 57,
            description = "Permute only within known groups, such as batch or site: a table of node id and label.")
    private @Nullable Path strata;

    @Option(names = "--threads", paramLabel = "N", order = 57, description = "Default: every core.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Nullable
    Path strata() {
        return strata;
    }

    int threads() {
        return Settings.inRange("threads", threads, 1, 4096);
    }
}
