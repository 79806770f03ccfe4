package dev.crossview.io.bytes;

import dev.crossview.view.InputException;
import dev.crossview.view.Phrases;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Something to read: a file or a stream, or a folder of part files. Where it may come from is its maker's concern. */
public interface Input {
    /** What messages call it. */
    String name();

    /** The bytes of anything but a folder. The caller closes them. */
    InputStream open() throws IOException;

    /** What a folder holds, by name; empty for anything else. */
    default Optional<SortedMap<String, Input>> entries() throws IOException {
        return Optional.empty();
    }

    /** A stream, which is read once and stays open. */
    static Input of(InputStream in, String name) {
        return new Named(name, () -> new FilterInputStream(in) {
            @Override
            public void close() {}
        });
    }

    /** Bytes that are not in a file of their own, and are fetched only when they are read. */
    record Named(String name, Opener opener) implements Input {
        @Override
        public InputStream open() throws IOException {
            return opener.open();
        }
    }

    @FunctionalInterface
    interface Opener {
        InputStream open() throws IOException;
    }

    static Input of(Path path) {
        return new LocalFile(path);
    }

    /** A path as a user typed it. */
    static Input ofPath(String path) {
        try {
            return of(Path.of(path));
        } catch (InvalidPathException e) {
            throw new InputException("UNREADABLE_FILE", Phrases.quote(path) + " is not a valid path here.", e);
        }
    }

    /** The entries of a folder, each as a function makes it from its name. */
    static SortedMap<String, Input> list(Path folder, Function<String, Input> entry) throws IOException {
        try (Stream<Path> paths = Files.list(folder)) {
            SortedMap<String, Input> entries = new TreeMap<>();
            paths.map(path -> path.getFileName().toString())
                    .limit(LocalFile.MAX_ENTRIES + 1)
                    .forEach(name -> entries.put(name, entry.apply(name)));
            if (entries.size() > LocalFile.MAX_ENTRIES) {
                throw LocalFile.tooManyEntries();
            }
            return entries;
        }
    }
}
