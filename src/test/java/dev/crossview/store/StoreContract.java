package dev.crossview.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crossview.store.Blobs.Shelf;
import dev.crossview.store.StoreException.Kind;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.assertj.core.api.Assertions;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What every kind of store must do. */
abstract class StoreContract {
    @TempDir
    Path scratch;

    Blobs blobs;
    Store store;

    abstract Blobs emptyBlobs() throws IOException;

    @BeforeEach
    void open() throws IOException {
        blobs = emptyBlobs();
        store = new Store(blobs);
    }

    @AfterEach
    void close() {
        store.close();
    }

    @Test
    void namesAnObjectByItsSha256() {
        // The first example of FIPS 180-2.
        assertThat(Bytes.put(store, "abc".getBytes(UTF_8)))
                .isEqualTo("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
    }

    @Test
    void anotherProcessReadsEveryType() {
        String view = store.putView(Samples.sourced(Samples.network()));
        String rows = store.putDoubles(Samples.rows());
        String empty = Bytes.put(store, new byte[0]);
        store.putFit(Samples.KEY, Samples.fit());

        Store other = new Store(blobs);

        assertThat(other.view(view)).usingRecursiveComparison().isEqualTo(Samples.sourced(Samples.network()));
        assertThat(other.doubles(rows)).isDeepEqualTo(Samples.rows());
        assertThat(Bytes.get(other, empty)).isEmpty();
        assertThat(other.fit(Samples.KEY)).usingRecursiveComparison().isEqualTo(Samples.fit());
    }

    @Test
    void streamsLargeObjects() {
        byte[] large = new byte[3_000_001];
        new Random(1).nextBytes(large);

        store.copyTo(store.put(new ByteArrayInputStream(large)), scratch.resolve("copy"));

        assertThat(scratch.resolve("copy")).hasBinaryContent(large);
    }

    @Test
    void tellsMissingFromCorruptAndRepairsByWritingAgain() throws IOException {
        assertFails(Kind.MISSING, () -> Bytes.get(store, Samples.KEY));
        assertFails(Kind.MISSING, () -> Bytes.get(store, "../" + Samples.KEY));
        String hash = Bytes.put(store, "abc".getBytes(UTF_8));
        assertFails(Kind.CORRUPT, () -> store.view(hash));

        overwrite(Shelf.OBJECTS, hash, "abd".getBytes(UTF_8));
        assertFails(Kind.CORRUPT, () -> Bytes.get(store, hash));

        Bytes.put(store, "abc".getBytes(UTF_8));
        assertThat(Bytes.get(store, hash)).asString(UTF_8).isEqualTo("abc");
    }

    @Test
    void findsNoFitThatIsCorruptEvenIfItIsCached() throws IOException {
        assertThat(store.findFit(Samples.KEY)).isEmpty();
        store.putFit(Samples.KEY, Samples.fit());
        assertThat(store.findFit(Samples.KEY)).isPresent();

        overwrite(Shelf.FITS, Samples.KEY, new byte[] {1, 2, 3});

        assertThat(store.findFit(Samples.KEY)).isEmpty();
    }

    @Test
    void sweepsOnlyWhatIsOldAndUnreferenced() {
        String root = Bytes.put(store, new byte[] {1});
        String garbage = Bytes.put(store, new byte[] {2, 2});
        Instant later = Instant.now().plusSeconds(60);

        assertThat(store.sweep(Set.of(), Instant.now().minusSeconds(60), false)).isEqualTo(new Store.Swept(0, 0, 2));
        assertThat(store.sweep(Set.of(root), later, true)).isEqualTo(new Store.Swept(1, 2, 1));
        assertThat(Bytes.get(store, garbage)).hasSize(2);
        assertThat(store.sweep(Set.of(root), later, false)).isEqualTo(new Store.Swept(1, 2, 1));

        assertThat(Bytes.get(store, root)).hasSize(1);
        assertFails(Kind.MISSING, () -> Bytes.get(store, garbage));
    }

    @Test
    void losesNothingToASweepThatWasKilled() throws IOException {
        String hash = Bytes.put(store, new byte[] {1});
        blobs.move(hash, Shelf.OBJECTS, Shelf.DOOMED_OBJECTS);

        assertThat(Bytes.get(store, hash)).hasSize(1);
        store.sweep(Set.of(hash), Instant.now().plusSeconds(60), false);

        assertThat(blobs.list(Shelf.OBJECTS)).extracting(Blobs.Entry::name).containsExactly(hash);
        assertThat(blobs.list(Shelf.DOOMED_OBJECTS)).isEmpty();
    }

    @Test
    void anInterruptIsNoOutageAndNoDamage() {
        String rows = store.putDoubles(Samples.rows());
        store.putFit(Samples.KEY, Samples.fit());
        VerifiedBlobs verified = new VerifiedBlobs(blobs);

        assertCancelled(() -> store.doubles(rows));
        assertCancelled(() -> store.findFit(Samples.KEY));
        assertCancelled(() -> store.putDoubles(Samples.rows()));
        assertThatThrownBy(() -> verified.read(Shelf.OBJECTS, rows, (in, size) -> {
                    Thread.currentThread().interrupt();
                    return in.readAllBytes();
                }))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(store.doubles(rows)).isDeepEqualTo(Samples.rows());
    }

    private static void assertCancelled(ThrowingCallable call) {
        Thread.currentThread().interrupt();
        Throwable thrown = Assertions.catchThrowable(call);

        assertThat(Thread.interrupted()).isTrue();
        assertThat(thrown).isInstanceOf(CancellationException.class);
    }

    void overwrite(Shelf shelf, String name, byte[] bytes) throws IOException {
        Path staged = Files.write(blobs.stage(), bytes);
        blobs.commit(staged, shelf, name);
        Files.deleteIfExists(staged);
    }

    static void assertFails(Kind kind, ThrowingCallable call) {
        assertThatThrownBy(call)
                .isInstanceOfSatisfying(
                        StoreException.class, e -> assertThat(e.kind()).isEqualTo(kind));
    }
}
