package dev.crossview;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Real data and outside answers, which lie beside the checkout because they may not be redistributed. */
public final class Shared {
    private static final Path ROOT = Path.of("..", "shared");

    private Shared() {}

    /** Skips the calling test where the folder is absent, except in CI, where that is a failure. */
    public static Path path(String relative) {
        boolean present = Files.isDirectory(ROOT);
        if (!present && "true".equals(System.getenv("CI"))) {
            throw new AssertionError("CI needs the reference data in " + ROOT);
        }
        assumeTrue(present, "the reference data is not in " + ROOT);
        return ROOT.resolve(relative);
    }
}
