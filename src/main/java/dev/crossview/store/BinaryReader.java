package dev.crossview.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads what {@link BinaryWriter} wrote. Bytes are verified only after they have been read, so no length is believed
 * that the rest of the blob could not hold.
 */
final class BinaryReader {
    private final InputStream in;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).limit(0);
    private long unread;

    BinaryReader(InputStream in, long size) {
        this.in = in;
        this.unread = size;
    }

    boolean flag() throws IOException {
        return holding(1).get() != 0;
    }

    int int32() throws IOException {
        return holding(Integer.BYTES).getInt();
    }

    long int64() throws IOException {
        return holding(Long.BYTES).getLong();
    }

    double float64() throws IOException {
        return holding(Double.BYTES).getDouble();
    }

    /** How many items follow, each of at least so many bytes. */
    int count(int itemBytes) throws IOException {
        int count = int32();
        if (count < 0 || (long) count * itemBytes > unread + buffer.remaining()) {
            throw new IllegalArgumentException("a length runs past the end");
        }
        return count;
    }

    String text() throws IOException {
        byte[] bytes = new byte[count(1)];
        for (int done = 0; done < bytes.length; ) {
            int step = Math.min(bytes.length - done, buffer.capacity());
            holding(step).get(bytes, done, step);
            done += step;
        }
        return new String(bytes, StandardCharsets.UTF_8);
    }

    List<String> texts() throws IOException {
        List<String> values = new ArrayList<>();
        for (int left = count(Integer.BYTES); left > 0; left--) {
            values.add(text());
        }
        return values;
    }

    int[] ints() throws IOException {
        int[] values = new int[count(Integer.BYTES)];
        for (int i = 0; i < values.length; i++) {
            values[i] = int32();
        }
        return values;
    }

    double[] doubles() throws IOException {
        double[] values = new double[count(Double.BYTES)];
        for (int i = 0; i < values.length; i++) {
            values[i] = float64();
        }
        return values;
    }

    private ByteBuffer holding(int bytes) throws IOException {
        if (buffer.remaining() < bytes) {
            buffer.compact();
            int read = in.readNBytes(buffer.array(), buffer.position(), (int) Math.min(buffer.remaining(), unread));
            unread -= read;
            buffer.position(buffer.position() + read).flip();
            if (buffer.remaining() < bytes) {
                throw new IllegalArgumentException("it ends too soon");
            }
        }
        return buffer;
    }

    float[] floats() throws IOException {
        int[] bits = ints();
        float[] values = new float[bits.length];
        for (int index = 0; index < bits.length; index++) {
            values[index] = Float.intBitsToFloat(bits[index]);
        }
        return values;
    }
}
