package dev.crossview.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crossview.Program;
import dev.crossview.analysis.Provenance;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive and the library, each used from outside the checkout. {@link CloneTrial} has the third way to get Crossview. */
class PackagesIT {
    private static final Path CHECKOUT = Path.of("").toAbsolutePath();
    private static final String NAME = "crossview-" + Provenance.VERSION;

    @TempDir
    Path outside;

    @Test
    void theArchiveRunsThroughALinkFromAPathWithSpaces() throws IOException {
        Path folder = Files.createDirectory(outside.resolve("my tools"));
        Program.run(
                folder,
                Map.of(),
                "tar",
                "xzf",
                CHECKOUT.resolve("target/" + NAME + ".tar.gz").toString());

        assertRunsTheMainJob(folder.resolve(NAME), outside);
    }

    static void assertRunsTheMainJob(Path home, Path outside) throws IOException {
        Path elsewhere = Files.createDirectory(outside.resolve("some data"));
        Files.copy(home.resolve("examples/advice.tsv"), elsewhere.resolve("a.tsv"));
        Files.copy(home.resolve("examples/friendship.tsv"), elsewhere.resolve("b.tsv"));
        Files.createSymbolicLink(outside.resolve("link"), outside.relativize(home.resolve("bin/crossview")));

        String json = Program.run(
                elsewhere, Map.of(), "../link run --network a.tsv --network b.tsv --permutations 99 --json".split(" "));

        Examples.assertDirect(json, 99);
        assertThat(elsewhere.toFile().list()).containsExactlyInAnyOrder("a.tsv", "b.tsv");
        assertThat(Program.run(
                        elsewhere, Map.of(), "../link screen --network a.tsv --network b.tsv --direct".split(" ")))
                .contains("1 pair is related");
    }

    @Test
    void aMavenProjectCallsTheInstalledArtifactWithoutTheBroker() throws IOException {
        Path source = CHECKOUT.resolve("src/test/resources/library-user");
        Program.run(outside, Map.of(), "cp", "-R", source.toString(), "project");
        Path project = outside.resolve("project");
        Map<String, String> quick = Map.of(
                "MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Dmaven.repo.local=" + privateRepository());
        Program.run(
                outside,
                quick,
                "mvn",
                "-B",
                "-q",
                "org.apache.maven.plugins:maven-install-plugin:3.1.4:install-file",
                "-Dfile=" + CHECKOUT.resolve("target/" + NAME + ".jar"),
                "-DpomFile=" + CHECKOUT.resolve("pom.xml"));
        Program.run(
                project,
                quick,
                "mvn",
                "-B",
                "-q",
                "-Dcrossview.version=" + Provenance.VERSION,
                "compiler:compile",
                "dependency:build-classpath",
                "-Dmdep.outputFile=libraries");

        String libraries = Files.readString(project.resolve("libraries"));
        List<String> command = Program.java(
                "-cp",
                "target/classes" + File.pathSeparator + libraries,
                "Example",
                Examples.ADVICE.toString(),
                Examples.FRIENDSHIP.toString());
        List<String> printed = Program.run(project, Map.of(), command.toArray(String[]::new))
                .lines()
                .toList();

        assertThat(libraries).contains("ejml").doesNotContain("kafka", "micronaut", "avro", "awssdk", "logback");
        assertThat(Double.parseDouble(printed.get(0)))
                .isEqualTo(
                        Examples.direct(Examples.ADVICE, Examples.FRIENDSHIP, 9).statistic());
        assertThat(printed.get(1)).isEqualTo("ADAPTIVE 0.01 size");
    }

    /** Shares the user's downloads through links, but keeps what the test installs to itself. */
    private Path privateRepository() throws IOException {
        Path users =
                Path.of(System.getProperty("localRepository", System.getProperty("user.home") + "/.m2/repository"));
        Path repository = Files.createDirectory(outside.resolve("repository"));
        try (Stream<Path> groups = Files.list(users)) {
            for (Path group : groups.filter(group -> !group.endsWith("dev")).toList()) {
                Files.createSymbolicLink(repository.resolve(group.getFileName()), group);
            }
        }
        return repository;
    }
}
