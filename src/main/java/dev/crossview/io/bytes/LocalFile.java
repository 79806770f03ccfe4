package dev.crossview.io.bytes;

import dev.crossview.view.InputException;
import dev.crossview.view.Limit;
import dev.crossview.view.Phrases;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** A file or folder that the user of this process named, and so may be anywhere. */
record LocalFile(Path path) implements Input {
    static final int MAX_ENTRIES = 100_000;

    static InputException tooManyEntries() {
        return new InputException("LIMIT_EXCEEDED", "A folder may hold " + Phrases.count(MAX_ENTRIES, "file") + ".");
    }

    @Override
    public String name() {
        return path.toString();
    }

    @Override
    public InputStream open() {
        try {
            if (Files.isDirectory(path)) {
                throw unreadable("It is a directory.", null);
            }
            if (Files.isRegularFile(path)) {
                Limit.FILE_BYTES.require(Files.size(path), path + " has");
            }
            return Files.newInputStream(path);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    @Override
    public Optional<SortedMap<String, Input>> entries() {
        try {
            return Files.isDirectory(path)
                    ? Optional.of(Input.list(path, name -> new LocalFile(path.resolve(name))))
                    : Optional.empty();
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private InputException unreadable(IOException e) {
        return unreadable(
                e instanceof NoSuchFileException
                        ? "There is no such file."
                        : e instanceof AccessDeniedException ? "Permission is denied." : e.getMessage() + ".",
                e);
    }

    private InputException unreadable(String reason, @Nullable Throwable cause) {
        return new InputException("UNREADABLE_FILE", path + " cannot be read. " + reason, cause);
    }
}
