package dev.crossview.io.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.zip.CRC32;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.jspecify.annotations.Nullable;

/** The pages of one column in one row group, read one at a time for the library to decode. */
final class ParquetPages implements PageReader {
    /** What decoding may take for each value of a page or a dictionary. */
    private static final int BYTES_A_VALUE = 8;

    private static final int BYTES_AN_ENTRY = 64;

    private final ParquetFile file;
    private final ColumnMetaData chunk;
    private final ColumnDescriptor column;
    private long position;
    private long held;

    ParquetPages(ParquetFile file, ColumnMetaData chunk, ColumnDescriptor column) {
        this.file = file;
        this.chunk = chunk;
        this.column = column;
        long dictionary = chunk.getDictionary_page_offset();
        this.position =
                dictionary > 0 && dictionary < chunk.getData_page_offset() ? dictionary : chunk.getData_page_offset();
    }

    @Override
    public long getTotalValueCount() {
        return chunk.getNum_values();
    }

    @Override
    public @Nullable DictionaryPage readDictionaryPage() {
        try {
            PageHeader header = new PageHeader();
            long start = file.readHeader(header, position);
            if (header.getType() != PageType.DICTIONARY_PAGE) {
                return null;
            }
            int size = header.getDictionary_page_header().getNum_values();
            ParquetFile.require(size >= 0 && size <= header.getUncompressed_page_size());
            file.hold(header.getUncompressed_page_size() + (long) BYTES_AN_ENTRY * size);
            byte[] plain = file.unpack(chunk.getCodec(), packed(header, start), 0, header.getUncompressed_page_size());
            return new DictionaryPage(
                    BytesInput.from(plain),
                    size,
                    encoding(header.getDictionary_page_header().getEncoding()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public DataPage readPage() {
        try {
            PageHeader header = new PageHeader();
            long start = file.readHeader(header, position);
            while (valuesOf(header) == 0) {
                packed(header, start);
                header = new PageHeader();
                start = file.readHeader(header, position);
            }
            int values = valuesOf(header);
            ParquetFile.require(
                    values >= 0 && values <= chunk.getNum_values() && header.getUncompressed_page_size() >= 0);
            long needed = header.getUncompressed_page_size() + (long) BYTES_A_VALUE * values;
            file.hold(needed - held);
            held = needed;
            byte[] packed = packed(header, start);
            return header.getType() == PageType.DATA_PAGE
                    ? firstVersion(header, packed)
                    : secondVersion(header, packed);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private DataPage firstVersion(PageHeader header, byte[] packed) throws IOException {
        DataPageHeader page = header.getData_page_header();
        byte[] plain = file.unpack(chunk.getCodec(), packed, 0, header.getUncompressed_page_size());
        Encoding repetitions = encoding(page.getRepetition_level_encoding());
        Encoding definitions = encoding(page.getDefinition_level_encoding());
        Encoding values = encoding(page.getEncoding());
        ParquetRuns runs = new ParquetRuns(plain, page.getNum_values());
        runs.checkLevels(column.getMaxRepetitionLevel(), repetitions);
        runs.checkLevels(column.getMaxDefinitionLevel(), definitions);
        runs.checkValues(values);
        return new DataPageV1(
                BytesInput.from(plain), page.getNum_values(), plain.length, null, repetitions, definitions, values);
    }

    private DataPage secondVersion(PageHeader header, byte[] packed) throws IOException {
        DataPageHeaderV2 page = header.getData_page_header_v2();
        int repetitions = page.getRepetition_levels_byte_length();
        int definitions = page.getDefinition_levels_byte_length();
        ParquetFile.require(repetitions >= 0 && definitions >= 0 && (long) repetitions + definitions <= packed.length);
        ParquetRuns levels = new ParquetRuns(packed, page.getNum_values());
        levels.checkRuns(column.getMaxRepetitionLevel(), repetitions);
        levels.checkRuns(column.getMaxDefinitionLevel(), definitions);
        CompressionCodec codec = page.isIs_compressed() ? chunk.getCodec() : CompressionCodec.UNCOMPRESSED;
        byte[] plain = file.unpack(
                codec,
                packed,
                repetitions + definitions,
                header.getUncompressed_page_size() - repetitions - definitions);
        new ParquetRuns(plain, page.getNum_values()).checkValues(encoding(page.getEncoding()));
        return DataPageV2.uncompressed(
                page.getNum_rows(),
                page.getNum_nulls(),
                page.getNum_values(),
                BytesInput.from(packed, 0, repetitions),
                BytesInput.from(packed, repetitions, definitions),
                encoding(page.getEncoding()),
                BytesInput.from(plain),
                null);
    }

    private byte[] packed(PageHeader header, long start) throws IOException {
        // Compression adds little to bytes that it cannot shrink.
        ParquetFile.require(header.getCompressed_page_size() <= 2L * header.getUncompressed_page_size() + 1024);
        byte[] packed = file.bytes(start, header.getCompressed_page_size());
        position = start + packed.length;
        if (header.isSetCrc()) {
            CRC32 checksum = new CRC32();
            checksum.update(packed);
            ParquetFile.require((int) checksum.getValue() == header.getCrc());
        }
        return packed;
    }

    private static Encoding encoding(org.apache.parquet.format.Encoding stated) {
        return Encoding.valueOf(stated.name());
    }

    private static int valuesOf(PageHeader header) {
        return header.getType() == PageType.DATA_PAGE
                ? header.getData_page_header().getNum_values()
                : header.getData_page_header_v2().getNum_values();
    }
}
