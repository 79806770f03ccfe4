package dev.crossview.store;

import dev.crossview.analysis.fitting.FittedView;
import dev.crossview.view.SourcedView;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.function.ToIntFunction;

/**
 * A stored type: its name, then its version, then its body. A value is written in the oldest version that can hold it,
 * so that earlier releases go on reading whatever uses nothing new. The tests keep a file of every version.
 */
record StoredFormat<T>(String name, int latest, ToIntFunction<T> versionOf, Writer<T> writer, Reader<T> reader) {
    static final StoredFormat<SourcedView> VIEW = new StoredFormat<>(
            "crossview.view", 2, source -> Layouts.version(source.view()), Layouts::write, Layouts::readSourced);
    static final StoredFormat<FittedView> FIT =
            new StoredFormat<>("crossview.fit", 4, Layouts::fitVersion, Layouts::write, Layouts::readFitted);
    static final StoredFormat<double[][]> DOUBLES = new StoredFormat<>(
            "crossview.doubles",
            1,
            rows -> 1,
            (rows, out, version) -> Layouts.write(rows, out),
            (in, version) -> Layouts.readRows(in));

    interface Writer<T> {
        void write(T value, BinaryWriter out, int version) throws IOException;
    }

    interface Reader<T> {
        T read(BinaryReader in, int version) throws IOException;
    }

    /** The bytes may be sound, but only a later release can read them. */
    static final class NewerVersionException extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    void write(T value, OutputStream stream) throws IOException {
        BinaryWriter out = new BinaryWriter(stream);
        out.text(name);
        int version = versionOf.applyAsInt(value);
        out.int32(version);
        writer.write(value, out, version);
        out.flush();
    }

    T read(InputStream stream, long size) throws IOException {
        BinaryReader in = new BinaryReader(stream, size);
        if (!in.text().equals(name)) {
            throw new IllegalArgumentException("it is no " + name);
        }
        int version = in.int32();
        if (version > latest) {
            throw new NewerVersionException();
        }
        return reader.read(in, version);
    }
}
