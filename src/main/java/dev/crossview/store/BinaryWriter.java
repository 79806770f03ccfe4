package dev.crossview.store;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;

/** Big-endian values; text and arrays come after their length. */
final class BinaryWriter {
    private final OutputStream out;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16);

    BinaryWriter(OutputStream out) {
        this.out = out;
    }

    void flag(boolean value) throws IOException {
        room(1).put((byte) (value ? 1 : 0));
    }

    void int32(int value) throws IOException {
        room(Integer.BYTES).putInt(value);
    }

    void int64(long value) throws IOException {
        room(Long.BYTES).putLong(value);
    }

    void float64(double value) throws IOException {
        room(Double.BYTES).putDouble(value);
    }

    void text(String value) throws IOException {
        byte[] bytes = value.getBytes(StandardCharsets.UTF_8);
        int32(bytes.length);
        if (bytes.length <= buffer.capacity()) {
            room(bytes.length).put(bytes);
        } else {
            flush();
            out.write(bytes);
        }
    }

    void texts(List<String> values) throws IOException {
        int32(values.size());
        for (String value : values) {
            text(value);
        }
    }

    void ints(int[] values) throws IOException {
        int32(values.length);
        for (int value : values) {
            int32(value);
        }
    }

    void doubles(double[] values) throws IOException {
        int32(values.length);
        for (double value : values) {
            float64(value);
        }
    }

    void flush() throws IOException {
        out.write(buffer.array(), 0, buffer.position());
        buffer.clear();
    }

    private ByteBuffer room(int bytes) throws IOException {
        if (buffer.remaining() < bytes) {
            flush();
        }
        return buffer;
    }

    void floats(float[] values) throws IOException {
        ints(IntStream.range(0, values.length)
                .map(index -> Float.floatToIntBits(values[index]))
                .toArray());
    }
}
