package dev.crossview.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crossview.store.Blobs.Shelf;
import dev.crossview.store.StoreException.Kind;
import dev.crossview.view.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DirectoryStoreTest extends StoreContract {
    private Path root() {
        return scratch.resolve("my store");
    }

    @Override
    Blobs emptyBlobs() throws IOException {
        return new DirectoryBlobs(root());
    }

    @Test
    void detectsEveryDamagedByteAndEveryTruncationOfAFit() throws IOException {
        store.putFit(Samples.KEY, Samples.fit());
        Path file = root().resolve("fits").resolve(Samples.KEY);
        byte[] sound = Files.readAllBytes(file);
        Store reader = new Store(blobs);
        for (int at = 0; at < sound.length; at++) {
            byte[] damaged = sound.clone();
            damaged[at] ^= 0x7f;
            Files.write(file, damaged);
            assertFails(Kind.CORRUPT, () -> reader.fit(Samples.KEY));
            Files.write(file, Arrays.copyOf(sound, at));
            assertFails(Kind.CORRUPT, () -> reader.fit(Samples.KEY));
        }
        String otherKey = "cd".repeat(32);
        Files.write(file.resolveSibling(otherKey), sound);
        assertFails(Kind.CORRUPT, () -> reader.fit(otherKey));
    }

    @Test
    void aVolumeThatHasGoneIsUnavailableAndNotEmpty() throws IOException {
        String hash = Bytes.put(store, new byte[] {1});
        Files.move(root(), scratch.resolve("away"));

        assertFails(Kind.UNAVAILABLE, () -> Bytes.get(store, hash));
        assertFails(Kind.UNAVAILABLE, () -> Bytes.put(store, new byte[] {2}));
        assertFails(Kind.UNAVAILABLE, () -> store.findFit(Samples.KEY));

        Files.move(scratch.resolve("away"), root());
        assertThat(Bytes.get(store, hash)).hasSize(1);
    }

    @Test
    void waitsForAnUpgradeRatherThanCallANewerFormatCorrupt() throws IOException {
        StoredFormat<double[][]> newer = new StoredFormat<>(
                StoredFormat.DOUBLES.name(),
                2,
                rows -> 2,
                StoredFormat.DOUBLES.writer(),
                StoredFormat.DOUBLES.reader());
        String hash = Bytes.put(store, StoredFormatTest.bytes(newer, Samples.rows()));

        assertFails(Kind.UNAVAILABLE, () -> store.doubles(hash));
    }

    @Test
    void aBrokenUploadLeavesNothing() throws IOException {
        InputStream closed = InputStream.nullInputStream();
        closed.close();

        assertThatThrownBy(() -> store.put(closed)).isInstanceOf(UncheckedIOException.class);

        assertThat(blobs.list(Shelf.STAGING)).isEmpty();
        assertThat(blobs.list(Shelf.OBJECTS)).isEmpty();
    }

    @Test
    void aFitThatIsReusedAtAnyStepOfASweepSurvivesIt() throws IOException {
        for (int step = 0; ; step++) {
            store.putFit(Samples.KEY, Samples.fit());
            for (String shelf : Set.of("fits", "leases")) {
                Files.setLastModifiedTime(root().resolve(shelf).resolve(Samples.KEY), FileTime.fromMillis(0));
            }
            AtomicInteger stepsLeft = new AtomicInteger(step);
            Blobs interrupted = (Blobs) Proxy.newProxyInstance(
                    getClass().getClassLoader(), new Class<?>[] {Blobs.class}, (proxy, method, arguments) -> {
                        if (stepsLeft.getAndDecrement() == 0
                                && store.findFit(Samples.KEY).isEmpty()) {
                            store.putFit(Samples.KEY, Samples.fit());
                        }
                        return method.invoke(blobs, arguments);
                    });

            new Store(interrupted).sweep(Set.of(), Instant.now().minusSeconds(3600), false);

            if (stepsLeft.get() >= 0) {
                assertFails(Kind.MISSING, () -> new Store(blobs).fit(Samples.KEY));
                return;
            }
            assertThat(new Store(blobs).fit(Samples.KEY).fit().k()).isEqualTo(2);
        }
    }

    @Test
    void opensPathsAndFileUris() {
        String hash = Bytes.put(store, new byte[] {1});

        assertThat(Bytes.get(Store.open(root().toString()), hash)).hasSize(1);
        assertThat(Bytes.get(Store.open(root().toUri().toString()), hash)).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "gs://bucket", "s3://", "s3://key:hunter2@bucket", "s3://bucket?secret=hunter2"})
    void refusesOtherAddressesWithoutRepeatingThem(String uri) {
        assertThatThrownBy(() -> Store.open(uri))
                .isInstanceOf(InputException.class)
                .hasMessageNotContaining("hunter2");
    }
}
