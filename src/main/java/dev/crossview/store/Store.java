package dev.crossview.store;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Scheduler;
import dev.crossview.analysis.fitting.FittedView;
import dev.crossview.store.Blobs.Shelf;
import dev.crossview.store.VerifiedBlobs.Sized;
import dev.crossview.view.InputException;
import dev.crossview.view.Interrupts;
import dev.crossview.view.SourcedView;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;

/**
 * The content-addressed store. Writes are atomic and always happen, so that a put repairs a corrupt object. Reads are
 * verified. Every failure is a {@link StoreException}, and an interrupt is a {@link CancellationException}. Safe for many
 * threads and processes.
 */
public final class Store implements AutoCloseable {
    /** What a sweep removed, or would remove, and how many objects it left. */
    public record Swept(int removed, long removedBytes, int kept) {}

    private final Blobs blobs;
    private final VerifiedBlobs verified;
    private final Cache<String, Sized<SourcedView>> views = cache();
    private final Cache<String, Sized<FittedView>> fits = cache();

    Store(Blobs blobs) {
        this.blobs = blobs;
        this.verified = new VerifiedBlobs(blobs);
    }

    /** Opens a path, a {@code file:} URI or {@code s3://bucket/prefix?endpoint=URL&region=NAME}. */
    public static Store open(String uri) {
        try {
            return new Store(
                    uri.startsWith("s3:") ? new S3Blobs(S3Location.parse(uri)) : new DirectoryBlobs(path(uri)));
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException("BAD_STORE", "The store " + uri + " cannot be opened: " + e + ".", e);
        }
    }

    private static Path path(String uri) {
        if (uri.startsWith("file:")) {
            return Path.of(URI.create(uri.replace(" ", "%20")));
        }
        if (uri.isBlank() || uri.matches("[A-Za-z][\\w+.-]+://.*")) {
            throw new InputException("BAD_STORE", "A store is a directory, a file: URI or an s3: URI.");
        }
        return Path.of(uri).toAbsolutePath();
    }

    /** Each cache may hold a sixteenth of the heap by stored size; node ids take several times that in memory. */
    private static <T> Cache<String, Sized<T>> cache() {
        return Caffeine.newBuilder()
                .maximumWeight(Runtime.getRuntime().maxMemory() / 16 / 1024)
                .<String, Sized<T>>weigher((name, entry) -> (int) (1 + entry.bytes() / 1024))
                .expireAfterAccess(Duration.ofMinutes(1))
                .scheduler(Scheduler.systemScheduler())
                .executor(Runnable::run)
                .build();
    }

    public String putView(SourcedView view) {
        Sized<String> written = verified.write(null, out -> StoredFormat.VIEW.write(view, out));
        views.put(written.value(), new Sized<>(view, written.bytes()));
        return written.value();
    }

    public SourcedView view(String hash) {
        return views.get(hash, absent -> verified.read(Shelf.OBJECTS, hash, StoredFormat.VIEW::read))
                .value();
    }

    public void putFit(String fitKey, FittedView fit) {
        Sized<String> written = verified.write(fitKey, out -> StoredFormat.FIT.write(fit, out));
        fits.put(fitKey, new Sized<>(fit, written.bytes()));
    }

    public FittedView fit(String fitKey) {
        return fits.get(fitKey, absent -> verified.read(Shelf.FITS, fitKey, StoredFormat.FIT::read))
                .value();
    }

    /** A fit that other processes can read too, and that no sweep will take soon; empty if it must be computed. */
    public Optional<FittedView> findFit(String fitKey) {
        verified.lease(fitKey);
        fits.invalidate(fitKey);
        try {
            return verified.isShelved(Shelf.FITS, fitKey) ? Optional.of(fit(fitKey)) : Optional.empty();
        } catch (StoreException e) {
            if (!e.isDamage()) {
                throw e;
            }
            return Optional.empty();
        }
    }

    /** The stored bytes of a view or an upload, or 0 if they cannot be told. */
    public long sizeOf(String hash) {
        Sized<?> cached = views.getIfPresent(hash);
        return cached != null ? cached.bytes() : verified.size(Shelf.OBJECTS, hash);
    }

    /** The same of a fit. */
    public long sizeOfFit(String fitKey) {
        Sized<?> cached = fits.getIfPresent(fitKey);
        return cached != null ? cached.bytes() : verified.size(Shelf.FITS, fitKey);
    }

    public String putDoubles(double[][] rows) {
        return verified.write(null, out -> StoredFormat.DOUBLES.write(rows, out))
                .value();
    }

    public double[][] doubles(String hash) {
        return verified.read(Shelf.OBJECTS, hash, StoredFormat.DOUBLES::read).value();
    }

    /** Stores a stream without holding it in memory. A failure to read it is an {@link UncheckedIOException}. */
    public String put(InputStream in) {
        return verified.write(null, out -> {
                    byte[] buffer = new byte[1 << 16];
                    for (int read = fill(buffer, in); read > 0; read = fill(buffer, in)) {
                        out.write(buffer, 0, read);
                    }
                })
                .value();
    }

    private static int fill(byte[] buffer, InputStream in) {
        try {
            return in.readNBytes(buffer, 0, buffer.length);
        } catch (IOException e) {
            Interrupts.check();
            throw new UncheckedIOException(e);
        }
    }

    public byte[] bytes(String hash) {
        return verified.read(Shelf.OBJECTS, hash, (in, size) -> in.readAllBytes())
                .value();
    }

    /** Keeps bytes as a fit is kept: under a key that names their inputs, in place of any that were there. */
    public void putUnder(String key, byte[] bytes) {
        verified.write(key, out -> out.write(bytes));
    }

    public byte[] bytesUnder(String key) {
        return verified.read(Shelf.FITS, key, (in, size) -> in.readAllBytes()).value();
    }

    /** Writes an object to a file, which must not be used if this fails. */
    public void copyTo(String hash, Path file) {
        verified.read(Shelf.OBJECTS, hash, (in, size) -> Files.copy(in, file, StandardCopyOption.REPLACE_EXISTING));
    }

    /** Fails unless the store answers. */
    public void check() {
        try {
            blobs.check();
        } catch (IOException e) {
            throw verified.unavailable(e);
        }
    }

    /** Fails unless the store takes a write. That leaves one empty lease, which a sweep removes. */
    public void checkWritable() {
        check();
        verified.lease("0".repeat(64));
    }

    /** Removes the objects and fits that are not among the roots, and that nobody has put or found since the cutoff. */
    public Swept sweep(Set<String> roots, Instant cutoff, boolean dryRun) {
        try {
            return new Sweep(blobs, roots, cutoff, dryRun).run();
        } catch (IOException e) {
            throw verified.unavailable(e);
        }
    }

    @Override
    public void close() {
        blobs.close();
    }

    @Override
    public String toString() {
        return blobs.toString();
    }
}
