package dev.crossview.io.bytes;

import dev.crossview.io.reading.Reading;
import dev.crossview.view.ContentHash;
import dev.crossview.view.Limit;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Hashes the bytes of one input, and counts them against the limits, over all its parts. */
final class Meter {
    private final Reading reading;
    private final MessageDigest digest = ContentHash.sha256();
    private final AtomicLong fileBytes = new AtomicLong();
    private final Map<Integer, AtomicLong> unpackedByDepth = new HashMap<>();
    private @Nullable MeteredStream source;

    Meter(Reading reading) {
        this.reading = reading;
    }

    /** The bytes of a file as given. The part before it must have been drained. */
    InputStream source(InputStream in) {
        source = new MeteredStream(new DigestInputStream(in, digest), Limit.FILE_BYTES, fileBytes, reading);
        return source;
    }

    /** Bytes that lay within this many wrappings. */
    InputStream unpacked(InputStream in, int depth) {
        return new MeteredStream(
                in, Limit.UNPACKED_BYTES, unpackedByDepth.computeIfAbsent(depth, unused -> new AtomicLong()), reading);
    }

    /** Reads what a parser left of the current file. */
    void drain() throws IOException {
        if (source != null) {
            source.transferTo(OutputStream.nullOutputStream());
        }
    }

    String finish() throws IOException {
        drain();
        return HexFormat.of().formatHex(digest.digest());
    }

    void rethrowFailure() {
        if (source != null) {
            source.rethrowFailure();
        }
    }
}
