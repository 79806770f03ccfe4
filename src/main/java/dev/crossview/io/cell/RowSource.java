package dev.crossview.io.cell;

import org.jspecify.annotations.Nullable;

/** Rows of cells, from text or from a spreadsheet. */
public interface RowSource {
    /** The separator of a source whose numbers are stored as numbers, and so have no doubtful marks. */
    char TYPED = 0;

    /** The next row that is not blank, or null at the end. The next call may overwrite it. */
    @Nullable
    Row next();

    /** The character between cells, which hints at the decimal mark. */
    default char separator() {
        return TYPED;
    }

    /** Whether the first row is known to name the columns, with no title above it. */
    default boolean startsWithHeader() {
        return false;
    }
}
