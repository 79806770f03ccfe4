package dev.crossview.store;

import dev.crossview.io.bytes.Content;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Blobs as files. The root is made once: if it goes away later, the volume is down, and not merely empty. */
final class DirectoryBlobs implements Blobs {
    private final Path root;

    DirectoryBlobs(Path root) throws IOException {
        this.root = Files.isDirectory(root) ? root : Files.createDirectories(root);
    }

    /** Java has no type for a file beyond the size that its file system or process allows. */
    @Override
    public boolean isRefusal(IOException failure) {
        return failure instanceof AccessDeniedException
                || String.valueOf(failure.getMessage()).endsWith("File too large");
    }

    @Override
    public Path stage() throws IOException {
        // Files.createTempFile would make it unreadable to workers that run as other users.
        return Files.createFile(folder(Shelf.STAGING).resolve(UUID.randomUUID().toString()));
    }

    @Override
    public void commit(Path staged, Shelf shelf, String name) throws IOException {
        try (FileChannel file = FileChannel.open(staged, StandardOpenOption.WRITE)) {
            file.force(true);
        }
        Files.move(staged, folder(shelf).resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void lease(String name) throws IOException {
        Files.move(stage(), folder(Shelf.LEASES).resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public Optional<Content> open(Shelf shelf, String name) throws IOException {
        try {
            FileChannel file = FileChannel.open(path(shelf, name));
            return Optional.of(new Content(Channels.newInputStream(file), file.size()));
        } catch (NoSuchFileException e) {
            check();
            return Optional.empty();
        }
    }

    @Override
    public Optional<Entry> find(Shelf shelf, String name) throws IOException {
        return entry(path(shelf, name));
    }

    @Override
    public void move(String name, Shelf from, Shelf to) throws IOException {
        try {
            Files.move(path(from, name), folder(to).resolve(name), StandardCopyOption.ATOMIC_MOVE);
        } catch (NoSuchFileException e) {
            check();
        }
    }

    @Override
    public void delete(Shelf shelf, String name) throws IOException {
        Files.deleteIfExists(path(shelf, name));
    }

    @Override
    public List<Entry> list(Shelf shelf) throws IOException {
        List<Entry> entries = new ArrayList<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder(shelf))) {
            for (Path file : files) {
                entry(file).ifPresent(entries::add);
            }
        }
        return entries;
    }

    @Override
    public void check() throws IOException {
        if (!Files.isDirectory(root)) {
            throw new IOException(root + " is not a directory");
        }
    }

    @Override
    public void close() {}

    @Override
    public String toString() {
        return root.toString();
    }

    private Optional<Entry> entry(Path file) throws IOException {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return Optional.of(new Entry(
                    file.getFileName().toString(),
                    attributes.size(),
                    attributes.lastModifiedTime().toInstant()));
        } catch (NoSuchFileException e) {
            check();
            return Optional.empty();
        }
    }

    private Path path(Shelf shelf, String name) {
        return root.resolve(shelf.folder).resolve(name);
    }

    private Path folder(Shelf shelf) throws IOException {
        Path folder = root.resolve(shelf.folder);
        try {
            return Files.isDirectory(folder) ? folder : Files.createDirectory(folder);
        } catch (FileAlreadyExistsException madeMeanwhile) {
            return folder;
        }
    }
}
