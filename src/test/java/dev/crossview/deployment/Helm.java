package dev.crossview.deployment;

import dev.crossview.Program;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Helm's own binary. */
final class Helm {
    static final String CHART = "helm/crossview";

    private static final Map<List<String>, String> RENDERED = new ConcurrentHashMap<>();

    private Helm() {}

    static void assumeInstalled() {
        Program.assumeInstalled(Program.isOnPath("helm"), "helm");
    }

    /** The chart's manifests, hooks included. A refusal is an {@link AssertionError} with Helm's words. */
    static String template(String... flags) {
        return RENDERED.computeIfAbsent(
                List.of(flags),
                unseen ->
                        run(Stream.concat(Stream.of("template", "cv", CHART, "--kube-version=1.33.0"), Stream.of(flags))
                                .toArray(String[]::new)));
    }

    /** With no cluster, whichever the user has set up. */
    static String run(String... arguments) {
        return Program.run(
                Path.of("."),
                Map.of("KUBECONFIG", "target/no-kubeconfig"),
                Stream.concat(Stream.of("helm"), Stream.of(arguments)).toArray(String[]::new));
    }
}
