package dev.crossview.deployment;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.crossview.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** It takes a whole second build. */
class CloneTrial {
    @Test
    void aCloneBuildsItselfAndRuns(@TempDir Path outside) throws IOException {
        Path checkout = Path.of("").toAbsolutePath();
        assumeTrue(Files.exists(checkout.resolve(".git")), "this is no git checkout");
        Program.run(outside, Map.of(), "git", "clone", "-q", checkout.toUri().toString(), "my clone");

        PackagesIT.assertRunsTheMainJob(outside.resolve("my clone"), outside);
    }
}
