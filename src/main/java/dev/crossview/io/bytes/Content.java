package dev.crossview.io.bytes;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** What an input holds once it is unpacked. */
public sealed interface Content permits TextInput, Content.Spreadsheet, Content.Parquet, Content.Folder {
    /** A private copy of an xlsx workbook, which may lack the part that gives its cells' formats. */
    record Spreadsheet(Path file, boolean styled) implements Content {}

    /** A private copy of a Parquet file, and the count of unpacked bytes to which its pages add. */
    record Parquet(Path file, AtomicLong unpacked) implements Content {}

    /** The part files of one table, in order. There is at least one. */
    record Folder(List<Part> parts) implements Content {}
}
