package dev.crossview.store;

import dev.crossview.store.Blobs.Content;
import dev.crossview.store.Blobs.Shelf;
import dev.crossview.store.StoreException.Kind;
import dev.crossview.view.ContentHash;
import dev.crossview.view.Interrupts;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Adds hashes to blobs. An object is named by the SHA-256 of its bytes. A fit is named by its inputs, so it ends in
 * the SHA-256 of its name and its bytes.
 */
record VerifiedBlobs(Blobs blobs) {
    static final Pattern NAME = Pattern.compile("[0-9a-f]{64}");

    private static final int DIGEST_BYTES = 32;

    interface Source {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Sees the bytes before they are verified, and so may fail in any way. */
    interface Parser<T> {
        T parse(InputStream in, long size) throws IOException;
    }

    record Sized<T>(T value, long bytes) {}

    /** Writes a fit under its key or, with no key, an object under its hash. Gives the name. */
    Sized<String> write(@Nullable String fitKey, Source source) {
        MessageDigest digest = digestFor(fitKey);
        try {
            Path staged = blobs.stage();
            try {
                String name;
                try (OutputStream file = Files.newOutputStream(staged)) {
                    source.writeTo(new DigestOutputStream(file, digest));
                    name = fitKey == null ? HexFormat.of().formatHex(digest.digest()) : fitKey;
                    file.write(fitKey == null ? new byte[0] : digest.digest());
                }
                long size = Files.size(staged);
                lease(name);
                blobs.commit(staged, fitKey == null ? Shelf.OBJECTS : Shelf.FITS, name);
                return new Sized<>(name, size);
            } finally {
                Files.deleteIfExists(staged);
            }
        } catch (IOException e) {
            throw unavailable(e);
        }
    }

    /** Must come before the write or read that it protects: see {@link Sweep}. */
    void lease(String name) {
        try {
            blobs.lease(requireName(name));
        } catch (IOException e) {
            throw unavailable(e);
        }
    }

    /** Whether the blob is in its place. One that a sweep has set aside can still be read, but may be about to go. */
    boolean isShelved(Shelf shelf, String name) {
        try {
            return blobs.find(shelf, requireName(name)).isPresent();
        } catch (IOException e) {
            throw unavailable(e);
        }
    }

    /** 0 if that cannot be told: reading it will say why. */
    long size(Shelf shelf, String name) {
        try {
            return NAME.matcher(name).matches()
                    ? blobs.find(shelf, name).map(Blobs.Entry::size).orElse(0L)
                    : 0;
        } catch (IOException e) {
            return 0;
        }
    }

    <T> Sized<T> read(Shelf shelf, String name, Parser<T> parser) {
        boolean fit = shelf == Shelf.FITS;
        try (Content content = open(shelf, requireName(name))) {
            long size = Math.max(0, content.size() - (fit ? DIGEST_BYTES : 0));
            HashedInput body = new HashedInput(content.stream(), size, digestFor(fit ? name : null));
            T value = null;
            RuntimeException unreadable = null;
            try {
                value = parser.parse(body, size);
            } catch (RuntimeException e) {
                unreadable = e;
            }
            byte[] actual = body.finish();
            byte[] expected = fit
                    ? content.stream().readNBytes(DIGEST_BYTES)
                    : HexFormat.of().parseHex(name);
            if (!MessageDigest.isEqual(actual, expected)) {
                throw failure(Kind.CORRUPT, name, "does not match its SHA-256", null);
            }
            if (value == null) {
                throw unreadable instanceof StoredFormat.NewerVersionException
                        ? failure(Kind.UNAVAILABLE, name, "needs a newer release of Crossview", unreadable)
                        : failure(Kind.CORRUPT, name, "is not of the expected type", unreadable);
            }
            return new Sized<>(value, size);
        } catch (IOException e) {
            throw unavailable(e);
        } catch (RuntimeException e) {
            // The AWS SDK's streams end with an unchecked exception.
            Interrupts.check();
            throw e;
        }
    }

    /** Throws {@link CancellationException} instead, if the cause is only an interrupt. */
    StoreException unavailable(IOException cause) {
        Interrupts.check();
        String reason = cause.getClass() == IOException.class ? cause.getMessage() : cause.toString();
        return blobs.isRefusal(cause)
                ? new StoreException(Kind.REFUSED, "The store " + blobs + " refuses: " + reason, cause)
                : new StoreException(Kind.UNAVAILABLE, "The store " + blobs + " is unavailable: " + reason, cause);
    }

    /** A sweep may be moving the blob out and back; looking in this order cannot miss it. */
    private Content open(Shelf shelf, String name) throws IOException {
        for (Shelf place : List.of(shelf, shelf.doomed(), shelf)) {
            Optional<Content> content = blobs.open(place, name);
            if (content.isPresent()) {
                return content.get();
            }
        }
        throw failure(Kind.MISSING, name, "is missing", null);
    }

    private StoreException failure(Kind kind, String name, String problem, @Nullable Throwable cause) {
        return new StoreException(kind, "Object " + name + " in the store " + blobs + " " + problem + ".", cause);
    }

    /** Names arrive in events, and must never become other paths. */
    private static String requireName(String name) {
        if (!NAME.matcher(name).matches()) {
            throw new StoreException(Kind.MISSING, "'" + name + "' is not a SHA-256 in hexadecimal.", null);
        }
        return name;
    }

    private static MessageDigest digestFor(@Nullable String fitKey) {
        MessageDigest digest = ContentHash.sha256();
        if (fitKey != null) {
            digest.update(fitKey.getBytes(StandardCharsets.US_ASCII));
        }
        return digest;
    }

    /** The first so many bytes of a stream, hashed as they pass. A broken connection is an error, not an end. */
    private static final class HashedInput extends InputStream {
        private final InputStream in;
        private final MessageDigest digest;
        private long left;

        HashedInput(InputStream in, long size, MessageDigest digest) {
            this.in = in;
            this.left = size;
            this.digest = digest;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            if (left == 0) {
                return -1;
            }
            int read = in.read(bytes, offset, (int) Math.min(length, left));
            if (read < 0) {
                throw new EOFException("the transfer ended " + left + " bytes early");
            }
            digest.update(bytes, offset, read);
            left -= read;
            return read;
        }

        /** Reads what is left, and gives the hash of all. */
        byte[] finish() throws IOException {
            transferTo(OutputStream.nullOutputStream());
            return digest.digest();
        }
    }
}
