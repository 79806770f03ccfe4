package dev.crossview.io;

/** What a file holds once it is unpacked. */
sealed interface Content permits TextInput, Workbook {
    /** The content as rows of cells. */
    RowSource rows();
}
