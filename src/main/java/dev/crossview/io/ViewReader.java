package dev.crossview.io;

import dev.crossview.view.ContentHash;
import dev.crossview.view.InputException;
import dev.crossview.view.Internal;
import dev.crossview.view.Limit;
import dev.crossview.view.SourcedView;
import dev.crossview.view.View;
import dev.crossview.view.ViewKind;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * Reads a view from a file in any supported form. Bad content ends in an {@link InputException} that names the file,
 * the line and the cause. A file is read once, and its hash is taken from the very bytes that are parsed.
 */
public final class ViewReader {
    private ViewReader() {}

    /** Reads a network, and detects its form. */
    public static SourcedView network(Path file) {
        return read(ViewKind.NETWORK, file, ReadOptions.defaults());
    }

    /** Reads a table of numbers with a row for each node. */
    public static SourcedView features(Path file) {
        return read(ViewKind.FEATURES, file, ReadOptions.defaults());
    }

    /** Reads a label, or a probability of each community, for each node. */
    public static SourcedView memberships(Path file) {
        return read(ViewKind.MEMBERSHIPS, file, ReadOptions.defaults());
    }

    /** Reads a view of any kind, with options in place of detection. */
    public static SourcedView read(ViewKind kind, Path file, ReadOptions options) {
        return inspect(kind, file, options).source();
    }

    /**
     * Reads a stream to its end, and leaves it open.
     *
     * @param displayName what messages call the stream
     * @throws UncheckedIOException if the stream itself fails, which says nothing about its content
     */
    public static SourcedView read(ViewKind kind, InputStream in, String displayName, ReadOptions options) {
        return inspect(kind, in, displayName, options).source();
    }

    /** Reads a view and says how it was read. */
    @Internal
    public static Inspection inspect(ViewKind kind, Path file, ReadOptions options) {
        return fromFile(file, in -> inspect(kind, in, file.toString(), options));
    }

    @Internal
    public static Inspection inspect(ViewKind kind, InputStream in, String displayName, ReadOptions options) {
        Reading reading = new Reading(displayName, kind, options.flags());
        if (kind == ViewKind.NETWORK) {
            reading.refuseOptions("a network", ReadFlags.DROP_INCOMPLETE);
            return read(in, reading, content -> Networks.read(content, reading));
        }
        return readTable(in, reading, kind == ViewKind.FEATURES ? Features::read : Memberships::read);
    }

    /** Reads one label for each node, such as its batch or site, as a membership table. */
    public static SourcedView strata(Path file) {
        return strata(file, ReadOptions.defaults());
    }

    /** Reads strata, with options in place of detection. */
    public static SourcedView strata(Path file, ReadOptions options) {
        return fromFile(file, in -> strata(in, file.toString(), options));
    }

    /** Reads strata from a stream, which messages call by the display name. */
    public static SourcedView strata(InputStream in, String displayName) {
        return strata(in, displayName, ReadOptions.defaults());
    }

    /** Reads strata from a stream, with options in place of detection. */
    public static SourcedView strata(InputStream in, String displayName, ReadOptions options) {
        return readTable(in, new Reading(displayName, ViewKind.MEMBERSHIPS, options.flags()), Memberships::readLabels)
                .source();
    }

    /** Reads the ids of a table, which needs no other column. */
    @Internal
    public static List<String> ids(InputStream in, String displayName, ReadOptions options) {
        return readTable(in, new Reading(displayName, ViewKind.FEATURES, options.flags()), Features::readIds)
                .source()
                .view()
                .nodes()
                .asList();
    }

    private static Inspection readTable(InputStream in, Reading reading, BiFunction<Table, Reading, View> parser) {
        reading.refuseOptions("a table", ReadFlags.WEIGHT, ReadFlags.MIN_WEIGHT, ReadFlags.FORMAT);
        return read(in, reading, content -> {
            if (content instanceof TextInput text
                    && NetworkFormat.declaredBy(text.sample(), reading).isPresent()) {
                throw reading.error("WRONG_KIND", "This is a network file, not a table. Give it with --network.");
            }
            return parser.apply(Table.of(new SampledRows(content.rows(), reading), reading), reading);
        });
    }

    private static Inspection read(InputStream in, Reading reading, Function<Content, View> parser) {
        MessageDigest digest = ContentHash.sha256();
        MeteredStream source = new MeteredStream(new DigestInputStream(in, digest), Limit.FILE_BYTES, reading);
        try (Unpacker unpacker = new Unpacker(reading)) {
            View view = parser.apply(unpacker.open(source));
            source.transferTo(OutputStream.nullOutputStream());
            return reading.finish(view, HexFormat.of().formatHex(digest.digest()));
        } catch (IOException e) {
            throw explain(e, source, reading);
        } catch (UncheckedIOException e) {
            throw explain(Objects.requireNonNull(e.getCause()), source, reading);
        } catch (InputException e) {
            source.rethrowFailure();
            // The views check their own content, and do not know which file it is from.
            throw e.getMessage().startsWith(reading.name()) ? e : reading.error(e.code(), e.getMessage());
        }
    }

    /** Tells a broken archive from a broken stream or disk, which may work at the next try. */
    private static RuntimeException explain(IOException e, MeteredStream source, Reading reading) {
        source.rethrowFailure();
        return e instanceof ZipException || e instanceof EOFException ? reading.corrupt() : new UncheckedIOException(e);
    }

    private static <T> T fromFile(Path file, Function<InputStream, T> reader) {
        if (Files.isDirectory(file)) {
            throw unreadable(file, "It is a directory.", null);
        }
        try (InputStream in = Files.newInputStream(file)) {
            if (Files.isRegularFile(file)) {
                Limit.FILE_BYTES.require(Files.size(file), file + " has");
            }
            return reader.apply(in);
        } catch (NoSuchFileException e) {
            throw unreadable(file, "There is no such file.", e);
        } catch (AccessDeniedException e) {
            throw unreadable(file, "Permission is denied.", e);
        } catch (IOException e) {
            throw unreadable(file, e.getMessage() + ".", e);
        }
    }

    private static InputException unreadable(Path file, String reason, @Nullable Throwable cause) {
        return new InputException("UNREADABLE_FILE", file + " cannot be read. " + reason, cause);
    }
}
