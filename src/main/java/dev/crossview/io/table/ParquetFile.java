package dev.crossview.io.table;

import dev.crossview.io.bytes.Content;
import dev.crossview.io.bytes.Libraries;
import dev.crossview.io.bytes.MeteredStream;
import dev.crossview.io.bytes.Zstandard;
import dev.crossview.io.reading.Reading;
import dev.crossview.view.Limit;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.FileMetaData;
import org.xerial.snappy.Snappy;
import shaded.parquet.org.apache.thrift.TBase;
import shaded.parquet.org.apache.thrift.TException;
import shaded.parquet.org.apache.thrift.protocol.TCompactProtocol;
import shaded.parquet.org.apache.thrift.transport.TIOStreamTransport;

/**
 * The bytes of a Parquet file. No size that the file states is believed before it is checked. The library's own file
 * reader is not used, since it needs Hadoop and holds a whole row group in memory.
 */
final class ParquetFile {
    private static final int MAX_HEADER_BYTES = 1 << 20;

    private final FileChannel channel;
    private final Reading reading;
    private final AtomicLong unpacked;
    private final long maxHeld =
            Math.min(Integer.MAX_VALUE - 8, Runtime.getRuntime().maxMemory() / 4);
    private long held;

    ParquetFile(Content.Parquet content, Reading reading) throws IOException {
        this.channel = reading.keep(FileChannel.open(content.file()));
        this.reading = reading;
        this.unpacked = content.unpacked();
    }

    FileMetaData footer() throws IOException {
        ByteBuffer tail = ByteBuffer.wrap(bytes(channel.size() - 8, 8)).order(ByteOrder.LITTLE_ENDIAN);
        int length = tail.getInt();
        require(StandardCharsets.ISO_8859_1.decode(tail).toString().equals("PAR1")
                && length > 0
                && length <= channel.size() - 12);
        // As objects it takes many times its size.
        hold(10L * length);
        FileMetaData footer = new FileMetaData();
        read(footer, new ByteArrayInputStream(bytes(channel.size() - 8 - length, length)), length);
        return footer;
    }

    /** Reads a structure that starts at a position, and gives the position after it. */
    long readHeader(TBase<?, ?> header, long position) throws IOException {

        BufferedInputStream in = new BufferedInputStream(Channels.newInputStream(channel.position(position)), 1 << 10);
        AtomicLong count = new AtomicLong();
        read(header, new MeteredStream(in, Limit.FILE_BYTES, count, reading), MAX_HEADER_BYTES);
        return position + count.get();
    }

    private static void read(TBase<?, ?> structure, InputStream in, int maxLength) throws IOException {
        try {
            structure.read(new TCompactProtocol(new TIOStreamTransport(in), maxLength, maxLength));
        } catch (TException | StackOverflowError e) {
            throw new IOException(e);
        }
    }

    byte[] bytes(long position, int length) throws IOException {
        require(position >= 0 && length >= 0 && position + length <= channel.size());
        ByteBuffer buffer = ByteBuffer.allocate(length);
        while (buffer.hasRemaining()) {
            require(channel.read(buffer, position + buffer.position()) >= 0);
        }
        return buffer.array();
    }

    /** The bytes from an offset on, unpacked to their stated size. */
    byte[] unpack(CompressionCodec codec, byte[] packed, int offset, int size) throws IOException {
        reading.require(Limit.UNPACKED_BYTES, unpacked.addAndGet(size));
        int length = packed.length - offset;
        if (codec == CompressionCodec.UNCOMPRESSED || length == 0) {
            require(length == size);
            return offset == 0 ? packed : Arrays.copyOfRange(packed, offset, packed.length);
        }
        byte[] plain = new byte[size];
        InputStream in = new ByteArrayInputStream(packed, offset, length);
        switch (codec) {
            case SNAPPY -> {
                Libraries.requireSnappy(reading);
                require(Snappy.uncompressedLength(packed, offset, length) == size);
                Snappy.uncompress(packed, offset, length, plain, 0);
            }
            case GZIP -> fill(plain, new GZIPInputStream(in, 1 << 14));
            case ZSTD -> {
                Libraries.requireZstd(reading);
                fill(plain, Zstandard.open(in));
            }
            default ->
                throw reading.unsupported("Parquet compressed with " + codec, "Write it with snappy, zstd or gzip.");
        }
        return plain;
    }

    private static void fill(byte[] plain, InputStream in) throws IOException {
        try (in) {
            require(in.readNBytes(plain, 0, plain.length) == plain.length && in.read(new byte[1], 0, 1) < 0);
        }
    }

    /** Accounts for memory that a page is about to take, or with a negative size has given up. */
    void hold(long bytes) {
        held += bytes;
        if (held > maxHeld) {
            throw reading.error(
                    "LIMIT_EXCEEDED",
                    "The pages of this Parquet file would take over a quarter of the heap. Write smaller pages, or raise the heap.");
        }
    }

    void releasePages() {
        held = 0;
    }

    static void require(boolean sound) throws IOException {
        if (!sound) {
            throw new IOException("the file contradicts itself");
        }
    }
}
