package dev.crossview.store;

import dev.crossview.analysis.FittedView;
import dev.crossview.view.SourcedView;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** A stored type: its name, then its version, then its body. The tests keep a file of every version. */
record StoredFormat<T>(String name, int version, Writer<T> writer, Reader<T> reader) {
    static final StoredFormat<SourcedView> VIEW =
            new StoredFormat<>("crossview.view", 1, Layouts::write, Layouts::readSourced);
    static final StoredFormat<FittedView> FIT =
            new StoredFormat<>("crossview.fit", 1, Layouts::write, Layouts::readFitted);
    static final StoredFormat<double[][]> DOUBLES =
            new StoredFormat<>("crossview.doubles", 1, Layouts::write, Layouts::readRows);

    interface Writer<T> {
        void write(T value, BinaryWriter out) throws IOException;
    }

    interface Reader<T> {
        T read(BinaryReader in) throws IOException;
    }

    /** The bytes may be sound, but only a later release can read them. */
    static final class NewerVersionException extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    void write(T value, OutputStream stream) throws IOException {
        BinaryWriter out = new BinaryWriter(stream);
        out.text(name);
        out.int32(version);
        writer.write(value, out);
        out.flush();
    }

    T read(InputStream stream, long size) throws IOException {
        BinaryReader in = new BinaryReader(stream, size);
        if (!in.text().equals(name)) {
            throw new IllegalArgumentException("it is no " + name);
        }
        if (in.int32() > version) {
            throw new NewerVersionException();
        }
        return reader.read(in);
    }
}
