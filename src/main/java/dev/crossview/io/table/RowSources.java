package dev.crossview.io.table;

import dev.crossview.io.bytes.Content;
import dev.crossview.io.bytes.TextInput;
import dev.crossview.io.cell.RowSource;
import dev.crossview.io.reading.Reading;

/** Opens the reader of rows that suits some content. */
public final class RowSources {
    private RowSources() {}

    public static RowSource of(Content content, Reading reading) {
        if (content instanceof Content.Spreadsheet sheets) {
            return reading.keep(new Workbook(sheets, reading)).rows();
        }
        TextInput text = (TextInput) content;
        Dialect dialect = Dialect.of(text.sample(), reading);
        RowSource rows = new DelimitedRows(text, dialect, reading);
        return dialect.bracketed() ? new BracketedCells(rows) : rows;
    }
}
