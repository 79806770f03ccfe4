package dev.crossview.io.bytes;

import com.github.luben.zstd.ZstdIOException;
import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.ZipException;

/** Unpacks zstd. It is a class of its own so that no other needs the library, which Java users may lack. */
public final class Zstandard extends FilterInputStream {
    private Zstandard(InputStream packed) throws IOException {
        super(new ZstdInputStreamNoFinalizer(packed));
    }

    public static InputStream open(InputStream packed) throws IOException {
        return new Zstandard(packed);
    }

    /** Damage is reported as for the other wrappings. */
    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        try {
            return in.read(buffer, offset, length);
        } catch (ZstdIOException e) {
            throw new ZipException(e.getMessage());
        }
    }
}
