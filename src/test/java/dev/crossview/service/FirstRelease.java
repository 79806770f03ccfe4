package dev.crossview.service;

import dev.crossview.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A build of the first release: the one at {@code CROSSVIEW_RELEASE}, or else one made from git history. */
final class FirstRelease {
    private static final String COMMIT = "254f21a";
    private static final Path HERE = Path.of("").toAbsolutePath();

    /** Its processes only have to start quickly. */
    private static final Map<String, String> ENVIRONMENT =
            Map.of("CROSSVIEW_JAVA_OPTS", "-Xmx512m -XX:TieredStopAtLevel=1");

    private final Path launcher;

    FirstRelease() throws IOException {
        String given = System.getenv("CROSSVIEW_RELEASE");
        Path home = given == null
                ? HERE.resolve("target/release-" + COMMIT)
                : Path.of(given).toAbsolutePath();
        launcher = home.resolve("bin/crossview");
        if (given == null && !Files.exists(launcher)) {
            Files.createDirectories(home);
            Program.run(HERE, Map.of(), "git", "archive", "--output=" + home + ".tar", COMMIT);
            Program.run(home, Map.of(), "tar", "-xf", home + ".tar");
        }
        // The launcher builds a checkout on its first use.
        run(List.of(), "--version");
    }

    /** Runs a command that must succeed, and gives its standard output. */
    String run(List<String> flags, String... arguments) {
        return Program.run(HERE, ENVIRONMENT, command(flags, arguments).toArray(String[]::new));
    }

    Program serve(List<String> flags) {
        return Program.start(HERE, ENVIRONMENT, command(flags, "serve"));
    }

    private List<String> command(List<String> flags, String... arguments) {
        return Stream.of(List.of(launcher.toString()), List.of(arguments), flags)
                .flatMap(List::stream)
                .toList();
    }
}
