package dev.crossview.io.bytes;

import java.nio.file.Path;

/** What a file holds once it is unpacked. */
public sealed interface Content permits TextInput, Content.Spreadsheet {
    /** A private copy of an xlsx workbook, which may lack the part that gives its cells' formats. */
    record Spreadsheet(Path file, boolean styled) implements Content {}
}
