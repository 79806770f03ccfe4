package dev.crossview.service.fit;

import dev.crossview.io.bytes.Input;
import dev.crossview.view.InputException;
import dev.crossview.view.Phrases;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;

/** The folders whose files an event may name. Whoever can send events must not be able to read anything else. */
record InputRoots(List<Path> roots) {
    InputRoots {
        roots = roots.stream().map(root -> root.toAbsolutePath().normalize()).toList();
        for (Path root : roots) {
            if (!Files.isDirectory(root)) {
                throw new InputException("BAD_OPTION", "--input-root " + root + " is not a directory.");
            }
        }
    }

    /** A relative path is taken from the first root. A refusal says nothing of what is outside the roots. */
    Input input(String location, String name) {
        if (roots.isEmpty()) {
            throw refused(location, "the fit workers have no --input-root");
        }
        Path given = pathOf(location);
        for (Path part : given) {
            if (part.toString().equals("..")) {
                throw refused(location, "it has '..' in it");
            }
        }
        Path file = roots.get(0).resolve(given).normalize();
        Path root = roots.stream()
                .filter(file::startsWith)
                .max(Comparator.comparingInt(Path::getNameCount))
                .orElseThrow(() -> refused(location, "it is not under an input root"));
        for (Path part = file; part != null && !part.equals(root); part = part.getParent()) {
            requireNoLink(part, location);
        }
        return new Rooted(file, location, name);
    }

    /** A folder counts as endless, and what cannot be read as empty. */
    long sizeOf(String location) {
        try {
            Path file = ((Rooted) input(location, location)).path();
            return Files.isDirectory(file) ? Integer.MAX_VALUE : Files.size(file);
        } catch (InputException | IOException e) {
            return 0;
        }
    }

    private static void requireNoLink(Path path, String location) {
        if (Files.isSymbolicLink(path)) {
            throw refused(location, "it goes through a symbolic link");
        }
    }

    /** A file or folder under a root. No link is followed from it. */
    private record Rooted(Path path, String location, String name) implements Input {
        @Override
        public InputStream open() {
            requireNoLink(path, location);
            if (!Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)) {
                throw new InputException("UNREADABLE_FILE", location + " cannot be read. There is no such file.");
            }
            try {
                return Files.newInputStream(path, LinkOption.NOFOLLOW_LINKS);
            } catch (IOException e) {
                throw unreadable(e);
            }
        }

        @Override
        public Optional<SortedMap<String, Input>> entries() {
            try {
                return Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)
                        ? Optional.of(Input.list(
                                path,
                                entry -> new Rooted(path.resolve(entry), location + "/" + entry, name + "/" + entry)))
                        : Optional.empty();
            } catch (IOException e) {
                throw unreadable(e);
            }
        }

        private InputException unreadable(IOException e) {
            return new InputException("UNREADABLE_FILE", location + " cannot be read: " + e + ".", e);
        }
    }

    private static Path pathOf(String location) {
        try {
            if (location.startsWith("file:")) {
                return Path.of(URI.create(location.replace(" ", "%20")));
            }
            if (location.matches("(?s)[A-Za-z][\\w+.-]+:.*")) {
                throw refused(location, "only paths and file: URIs are read");
            }
            return Path.of(location);
        } catch (IllegalArgumentException e) {
            throw refused(location, "it is not a local path");
        }
    }

    private static InputException refused(String location, String reason) {
        return new InputException("FORBIDDEN_LOCATION", Phrases.quote(location) + " may not be read: " + reason + ".");
    }
}
