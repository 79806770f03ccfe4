package dev.crossview.io.bytes;

import dev.crossview.io.reading.Reading;
import dev.crossview.view.InputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.zip.ZipException;

/** What a parser made of an input, and the SHA-256 of the input's bytes. */
public record Hashed<T>(T value, String sha256) {
    /** Reads an input to its end, and ends the reading. */
    public static <T> Hashed<T> read(Input input, Reading reading, Function<Content, T> parser) {
        Meter meter = new Meter(reading);
        try (reading) {
            Optional<SortedMap<String, Input>> entries = input.entries();
            T value = parser.apply(
                    entries.isPresent()
                            ? Part.Folders.open(entries.get(), meter, reading)
                            : new Unpacker(meter, reading).open(meter.source(reading.keep(input.open()))));
            return new Hashed<>(value, meter.finish());
        } catch (IOException e) {
            throw explain(e, meter, reading);
        } catch (UncheckedIOException e) {
            throw explain(Objects.requireNonNull(e.getCause()), meter, reading);
        } catch (InputException e) {
            meter.rethrowFailure();
            // The views check their own content, and do not know which file it is from.
            throw e.getMessage().startsWith(reading.name()) ? e : reading.error(e.code(), e.getMessage());
        }
    }

    /** Tells a broken archive from a broken stream or disk, which may work at the next try. */
    private static RuntimeException explain(IOException e, Meter meter, Reading reading) {
        meter.rethrowFailure();
        return e instanceof ZipException || e instanceof EOFException ? reading.corrupt() : new UncheckedIOException(e);
    }
}
