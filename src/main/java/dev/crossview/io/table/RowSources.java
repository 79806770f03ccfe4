package dev.crossview.io.table;

import dev.crossview.io.bytes.Content;
import dev.crossview.io.bytes.TextInput;
import dev.crossview.io.cell.RowSource;
import dev.crossview.io.reading.ReadFlags;
import dev.crossview.io.reading.Reading;
import java.util.stream.Stream;

/** Opens the reader of rows that suits some content. */
public final class RowSources {
    private RowSources() {}

    public static RowSource of(Content content, Reading reading) {
        if (content instanceof Content.Folder folder) {
            return reading.keep(new PartRows(folder.parts(), reading));
        } else if (content instanceof Content.Spreadsheet sheets) {
            return reading.keep(new Workbook(sheets, reading)).rows();
        } else if (content instanceof Content.Parquet parquet) {
            refuseTextOptions("Parquet", reading);
            reading.refuseOptions("Parquet", ReadFlags.ENCODING, ReadFlags.SKIP);
            return ParquetRows.open(parquet, reading);
        }
        TextInput text = (TextInput) content;
        if (Json.starts(text.sample())) {
            refuseTextOptions("JSON", reading);
            return new JsonRows(text, reading);
        }
        String sample = text.sample();
        if (Stream.of("```", "//", "#").anyMatch(sample::startsWith)
                && Json.starts(sample.substring(sample.indexOf('\n') + 1))) {
            throw reading.error(
                    "BAD_SYNTAX", 1, "JSON follows, and this line is not JSON. Remove it, or give --skip 1.");
        }
        return of(text, Dialect.of(sample, reading), reading);
    }

    public static RowSource of(TextInput text, Dialect dialect, Reading reading) {
        RowSource rows = new DelimitedRows(text, dialect, reading);
        return dialect.bracketed() ? new BracketedCells(rows) : rows;
    }

    private static void refuseTextOptions(String format, Reading reading) {
        reading.refuseOptions(format, ReadFlags.OF_SEPARATED_TEXT);
        reading.note("source", format);
    }
}
