package dev.crossview.io.table;

import dev.crossview.io.cell.Row;
import dev.crossview.io.cell.RowSource;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Rows that were made from something else, under a header that is beyond doubt. */
public final class HeadedRows implements RowSource {
    private final Iterator<Row> rows;
    private final char separator;
    private @Nullable Row header;

    public HeadedRows(Row header, Iterator<Row> rows, char separator) {
        this.header = header;
        this.rows = rows;
        this.separator = separator;
    }

    @Override
    public @Nullable Row next() {
        Row first = header;
        header = null;
        return first != null ? first : rows.hasNext() ? rows.next() : null;
    }

    @Override
    public char separator() {
        return separator;
    }

    @Override
    public boolean startsWithHeader() {
        return true;
    }
}
