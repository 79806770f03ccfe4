package dev.crossview.store;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Puts and gets plain bytes the way that uploads are. */
final class Bytes {
    private Bytes() {}

    static String put(Store store, byte[] bytes) {
        return store.put(new ByteArrayInputStream(bytes));
    }

    static byte[] get(Store store, String hash) {
        try {
            Path copy = Files.createTempFile("crossview-test-", "");
            try {
                store.copyTo(hash, copy);
                return Files.readAllBytes(copy);
            } finally {
                Files.deleteIfExists(copy);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
