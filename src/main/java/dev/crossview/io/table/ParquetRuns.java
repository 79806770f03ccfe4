package dev.crossview.io.table;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.values.delta.DeltaBinaryPackingValuesReader;

/** Checks the counts within a page before the library decodes it, since it allocates whatever they ask for. */
final class ParquetRuns {
    private static final int MAX_BLOCK = 1 << 16;

    private final ByteBuffer page;
    private final int values;

    ParquetRuns(byte[] page, int values) {
        this.page = ByteBuffer.wrap(page).order(ByteOrder.LITTLE_ENDIAN);
        this.values = values;
    }

    /** Passes over the levels that start a page of the first version. */
    void checkLevels(int maxLevel, Encoding encoding) throws IOException {
        if (maxLevel > 0 && encoding == Encoding.RLE) {
            checkRuns(maxLevel, page.getInt());
        } else {
            skip(((long) values * width(maxLevel) + 7) / 8);
        }
    }

    /** Passes over runs of levels that take so many bytes. */
    void checkRuns(int maxLevel, int length) throws IOException {
        ParquetFile.require(length >= 0 && length <= page.remaining());
        walkRuns(width(maxLevel), page.position() + length);
    }

    void checkValues(Encoding encoding) throws IOException {
        if (!page.hasRemaining()) {
            return;
        }
        if (encoding.usesDictionary()) {
            walkRuns(page.get() & 0xFF, page.limit());
        } else if (encoding == Encoding.RLE) {
            checkRuns(1, page.getInt());
        } else if (encoding.name().startsWith("DELTA")) {
            boolean prefixes = encoding == Encoding.DELTA_BYTE_ARRAY;
            int start = page.position();
            long count = walkDeltas();
            if (prefixes) {
                checkPrefixes(start, count);
                walkDeltas();
            }
        }
    }

    /** A value is made from a part of the one before it and a suffix, so none is longer than the page. */
    private void checkPrefixes(int start, long count) throws IOException {
        var lengths = new DeltaBinaryPackingValuesReader();
        lengths.initFromPage(values, ByteBufferInputStream.wrap(page.slice(start, page.limit() - start)));
        for (long value = 0; value < count; value++) {
            ParquetFile.require(Integer.toUnsignedLong(lengths.readInteger()) <= page.limit());
        }
    }

    private void walkRuns(int width, int end) throws IOException {
        long count = 0;
        while (page.position() < end && count < values) {
            long header = varint();
            boolean packed = (header & 1) == 1;
            ParquetFile.require(header >= 0 && width <= 32 && (!packed || header >> 1 <= (values + MAX_BLOCK) / 8));
            count += packed ? 8 * (header >> 1) : header >> 1;
            skip(Math.min(end - page.position(), packed ? (header >> 1) * width : (width + 7) / 8));
        }
        page.position(end);
    }

    /** Gives how many values there are. */
    private long walkDeltas() throws IOException {
        long block = varint();
        long miniblocks = varint();
        long count = varint();
        ParquetFile.require(block > 0
                && block <= MAX_BLOCK
                && miniblocks > 0
                && miniblocks <= block
                && count >= 0
                && count <= values);
        varint();
        for (long left = count - 1; left > 0; ) {
            varint();
            long bytes = 0;
            for (int miniblock = 0; miniblock < miniblocks; miniblock++) {
                int width = page.get() & 0xFF;
                bytes += left > 0 ? block / miniblocks * width / 8 : 0;
                left -= block / miniblocks;
            }
            skip(Math.min(bytes, page.remaining()));
        }
        return count;
    }

    private long varint() {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = page.get();
            value |= (long) (next & 0x7F) << Math.min(shift, 63);
            if (next >= 0) {
                return value;
            }
        }
    }

    private void skip(long bytes) {
        page.position(Math.toIntExact(page.position() + bytes));
    }

    private static int width(int maxLevel) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(maxLevel);
    }
}
