package dev.crossview.service;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A new directory that closing deletes, with all that is in it. */
public record TemporaryDirectory(Path path) implements AutoCloseable {
    public static TemporaryDirectory create() {
        try {
            return new TemporaryDirectory(Files.createTempDirectory("crossview-store-"));
        } catch (IOException e) {
            throw new UncheckedIOException("No temporary directory can be made: " + e, e);
        }
    }

    @Override
    public void close() throws IOException {
        // Moved first, so that a worker that is still ending cannot add a file.
        deleteTree(Files.move(path, path.resolveSibling(path.getFileName() + "-ended")));
    }

    public static void deleteTree(Path directory) throws IOException {
        try (Stream<Path> tree = Files.walk(directory)) {
            for (Path file : tree.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
