package dev.crossview.io;

import org.jspecify.annotations.Nullable;

/** Rows of cells, from text or from a spreadsheet. */
interface RowSource {
    /** The next row that is not blank, or null at the end. The next call may overwrite it. */
    @Nullable
    Row next();

    /** The character between cells, which hints at the decimal mark. */
    char separator();
}
