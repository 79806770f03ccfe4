package dev.crossview.cli;

import dev.crossview.analysis.Options;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The options of an analysis. {@link Options} parses them, so they mean the same here as in events. */
final class AnalysisFlags extends PermutationFlags {
    private final Map<String, String> given = new TreeMap<>();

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
}
