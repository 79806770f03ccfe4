package dev.crossview.service;

import dev.crossview.Program;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A build of a release: the one under {@code CROSSVIEW_RELEASES}, by its commit, or else one made from git history. */
enum PastRelease {
    FIRST("254f21a"),
    SECOND("9cbef97");

    private static final Path HERE = Path.of("").toAbsolutePath();

    /** Its processes only have to start quickly. */
    private static final Map<String, String> ENVIRONMENT =
            Map.of("CROSSVIEW_JAVA_OPTS", "-Xmx512m -XX:TieredStopAtLevel=1");

    private final String commit;

    PastRelease(String commit) {
        this.commit = commit;
    }

    /** Whether it has screens, blocks, weights, the adaptive test and the watch, and makes the fits of this build. */
    boolean isModern() {
        return this != FIRST;
    }

    Path checkout() {
        String given = System.getenv("CROSSVIEW_RELEASES");
        Path home = given == null
                ? HERE.resolve("target/release-" + commit)
                : Path.of(given, commit).toAbsolutePath();
        if (given == null && !Files.exists(home.resolve("bin/crossview"))) {
            home.toFile().mkdirs();
            Program.run(HERE, Map.of(), "git", "archive", "--output=" + home + ".tar", commit);
            Program.run(home, Map.of(), "tar", "-xf", home + ".tar");
        }
        return home;
    }

    /** Runs a command that must succeed, and gives its standard output. */
    String run(List<String> flags, String... arguments) {
        return Program.run(HERE, ENVIRONMENT, command(flags, arguments).toArray(String[]::new));
    }

    Program serve(List<String> flags) {
        // The launcher builds a checkout on its first use.
        run(List.of(), "--version");
        return Program.start(HERE, ENVIRONMENT, command(flags, "serve"));
    }

    private List<String> command(List<String> flags, String... arguments) {
        return Stream.of(List.of(checkout().resolve("bin/crossview").toString()), List.of(arguments), flags)
                .flatMap(List::stream)
                .toList();
    }
}
