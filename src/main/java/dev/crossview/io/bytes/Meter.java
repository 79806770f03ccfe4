package dev.crossview.io.bytes;

import dev.crossview.io.reading.Reading;
import dev.crossview.view.ContentHash;
import dev.crossview.view.Limit;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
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
    private boolean whole = true;

    Meter(Reading reading) {
        this.reading = reading;
    }

    /** The bytes of a file as given. Every reader of a part reads it to its end. */
    InputStream source(InputStream in) {
        source = new MeteredStream(new DigestInputStream(in, digest), Limit.FILE_BYTES, fileBytes, reading);
        return source;
    }

    /** Bytes that lay within this many wrappings. */
    InputStream unpacked(InputStream in, int depth) {
        return new MeteredStream(in, Limit.UNPACKED_BYTES, unpackedAt(depth), reading);
    }

    AtomicLong unpackedAt(int depth) {
        return unpackedByDepth.computeIfAbsent(depth, unused -> new AtomicLong());
    }

    /** Hashes what a part's place says about its rows. */
    void label(String folder) {
        whole = false;
        digest.update(folder.getBytes(StandardCharsets.UTF_8));
    }

    /** Reads what a parser left of the file, and gives the hash. */
    String finish() throws IOException {
        if (source != null && whole) {
            source.transferTo(OutputStream.nullOutputStream());
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    void rethrowFailure() {
        if (source != null) {
            source.rethrowFailure();
        }
    }
}
