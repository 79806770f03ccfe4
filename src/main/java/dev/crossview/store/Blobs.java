package dev.crossview.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Named bytes on one shelf after another. An absent blob is an empty answer; an exception means no answer. */
interface Blobs extends AutoCloseable {
    /** A folder of the store. */
    enum Shelf {
        /** Named by the SHA-256 of their bytes. */
        OBJECTS("objects"),
        /** Named by their fit key. */
        FITS("fits"),
        /** Empty blobs, whose age says when their namesake was last asked for. */
        LEASES("leases"),
        /** Objects on their way out, which a sweep may yet put back. */
        DOOMED_OBJECTS("doomed-objects"),
        DOOMED_FITS("doomed-fits"),
        /** Writes in progress. */
        STAGING("staging");

        final String folder;

        Shelf(String folder) {
            this.folder = folder;
        }

        Shelf doomed() {
            return this == FITS ? DOOMED_FITS : DOOMED_OBJECTS;
        }
    }

    record Entry(String name, long size, Instant modified) {}

    record Content(InputStream stream, long size) implements Closeable {
        @Override
        public void close() throws IOException {
            stream.close();
        }
    }

    /** Whether a failure of these blobs is an answer that waiting will not change. A full disk is not. */
    boolean isRefusal(IOException failure);

    /** A new, empty file in which to prepare a blob. */
    Path stage() throws IOException;

    /** Makes a staged file a blob, all at once, in place of any of that name. */
    void commit(Path staged, Shelf shelf, String name) throws IOException;

    /** Writes the lease of this name anew. */
    void lease(String name) throws IOException;

    Optional<Content> open(Shelf shelf, String name) throws IOException;

    Optional<Entry> find(Shelf shelf, String name) throws IOException;

    /** At every moment the blob is on at least one of the two shelves. An absent blob is no error. */
    void move(String name, Shelf from, Shelf to) throws IOException;

    void delete(Shelf shelf, String name) throws IOException;

    List<Entry> list(Shelf shelf) throws IOException;

    void check() throws IOException;

    @Override
    void close();
}
