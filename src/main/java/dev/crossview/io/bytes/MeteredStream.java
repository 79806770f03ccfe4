package dev.crossview.io.bytes;

import dev.crossview.io.reading.Reading;
import dev.crossview.view.Limit;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Counts bytes against a limit, and remembers if the stream under it failed. It never closes that stream. */
public final class MeteredStream extends InputStream {
    private final InputStream in;
    private final Limit limit;
    private final Reading reading;
    private final long allowed;
    private final AtomicLong used;
    private boolean ended;
    private @Nullable IOException failure;

    public MeteredStream(InputStream in, Limit limit, AtomicLong used, Reading reading) {
        this.used = used;
        this.in = in;
        this.limit = limit;
        this.reading = reading;
        this.allowed = limit.value();
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        try {
            int count = ended ? -1 : in.read(buffer, offset, length);
            ended = count < 0;
            if (used.addAndGet(Math.max(0, count)) > allowed) {
                throw reading.exceeded(limit);
            }
            return count;
        } catch (IOException e) {
            failure = e;
            throw e;
        }
    }

    /** Never 0 before the end, because gzip would take that for the end of a pipe that has further members. */
    @Override
    public int available() {
        return ended ? 0 : 1;
    }

    /** Parsers wrap or swallow a stream's failure, and it would then pass for a fault of the content. */
    void rethrowFailure() {
        if (failure != null) {
            throw new UncheckedIOException(failure);
        }
    }
}
