package dev.crossview.io.table;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import dev.crossview.io.bytes.TextInput;
import dev.crossview.io.cell.Formulas;
import dev.crossview.io.cell.Row;
import dev.crossview.io.cell.RowSource;
import dev.crossview.io.reading.Reading;
import dev.crossview.view.InputException;
import dev.crossview.view.Limit;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Separated text as rows. FastCSV hands over each cell in its own buffer, so no string is made for it. */
public final class DelimitedRows extends CsvCallbackHandler<Row> implements RowSource {
    private static final String QUOTE_ADVICE = " If quotes mean nothing in this file, give --quote none.";

    private final TextInput text;
    private final Dialect dialect;
    private final Reading reading;
    private final long maxColumns = Limit.COLUMNS.value();
    private final Row row = new Row();
    private final Iterator<Row> records;
    private int lineBreaks;
    private boolean warnedOfBreaks;

    public DelimitedRows(TextInput text, Dialect dialect, Reading reading) {
        this.text = text;
        this.dialect = dialect;
        this.reading = reading;
        this.records = CsvReader.builder()
                .fieldSeparator(dialect.separator())
                .quoteCharacter(dialect.quote())
                .commentCharacter(dialect.comment())
                .commentStrategy(CommentStrategy.READ)
                .trimWhitespacesAroundQuotes(dialect.padded())
                .allowExtraFields(true)
                .allowMissingFields(true)
                .maxBufferSize((int) Limit.LINE_LENGTH.value() + (1 << 16))
                .build(this, dialect.separator() == ' ' ? new TabsAsSpaces(text) : text)
                .iterator();
    }

    @Override
    public char separator() {
        return dialect.separator();
    }

    @Override
    public @Nullable Row next() {
        try {
            while (records.hasNext()) {
                if (records.next().width() > 0) {
                    checkLineBreaks();
                    return row;
                }
            }
            return null;
        } catch (CsvParseException e) {
            if (e.getCause() instanceof InputException cause) {
                throw cause;
            } else if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw badQuotes();
        }
    }

    private void checkLineBreaks() {
        if (lineBreaks == 0) {
            return;
        }
        row.markMultiline();
        if (text.endsBefore(row.line() + lineBreaks)) {
            throw reading.error("BAD_QUOTES", row.line(), "A quote is never closed." + QUOTE_ADVICE);
        }
        if (!warnedOfBreaks) {
            warnedOfBreaks = true;
            reading.warn(
                    "MULTILINE_CELL",
                    "Lines " + row.line() + " to " + (row.line() + lineBreaks)
                            + " were read as one row, because a quoted cell spans them." + QUOTE_ADVICE);
        }
    }

    private InputException badQuotes() {
        return reading.error("BAD_QUOTES", row.line(), "A quote is not closed where its cell ends." + QUOTE_ADVICE);
    }

    @Override
    protected void beginRecord(long line) {
        row.start(line);
        lineBreaks = 0;
    }

    @Override
    protected void addField(char[] buffer, int offset, int length, boolean quoted) {
        if (length == 0 && !quoted && dialect.separator() == ' ') {
            return;
        }
        if (row.size() == maxColumns) {
            throw reading.exceeded(Limit.COLUMNS);
        }
        int end = offset + length;
        int first = offset;
        while (first < end && buffer[first] <= ' ') {
            first++;
        }
        if (quoted) {
            for (int i = offset; i < end; i++) {
                lineBreaks += buffer[i] == '\n' ? 1 : 0;
            }
        } else if (first < end && buffer[first] == dialect.quote()) {
            row.add(unquote(new String(buffer, first, end - first).strip()));
            return;
        } else if (end - first > 2 && buffer[first] == '=' && buffer[first + 1] == '"' && buffer[end - 1] == '"') {
            // Exports write ="007" to keep Excel from dropping the zeros.
            row.add(buffer, first + 2, end - 1);
            return;
        } else if (first < end && buffer[first] == dialect.comment() && row.size() == 0) {
            row.markComment();
        }
        // Apostrophes at both ends of a bare cell are some other program's quotes.
        boolean guarded = first < end
                && buffer[first] == Formulas.GUARD
                && (quoted || buffer[end - 1] != Formulas.GUARD)
                && Formulas.isGuarded(CharBuffer.wrap(buffer, first, end - first));
        row.add(buffer, guarded ? first + 1 : offset, end);
    }

    /** For a quoted cell behind padding that the sample did not show. */
    private String unquote(String cell) {
        String quote = String.valueOf(dialect.quote());
        if (cell.length() < 2 || !cell.endsWith(quote)) {
            throw badQuotes();
        }
        return cell.substring(1, cell.length() - 1).replace(quote + quote, quote);
    }

    /** A comment is split too, since it may turn out to be the header. */
    @Override
    protected void setComment(char[] buffer, int offset, int length) {
        String line =
                dialect.comment() + new String(buffer, offset, length).replace(String.valueOf(dialect.quote()), "");
        String separator = dialect.separator() == ' ' ? " +" : Pattern.quote(String.valueOf(dialect.separator()));
        Arrays.stream(line.split(separator, (int) maxColumns)).forEach(row::add);
        row.markComment();
    }

    @Override
    protected void setEmpty() {}

    @Override
    protected RecordType getRecordType() {
        return RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
        return row.size();
    }

    @Override
    protected Row buildRecord() {
        return row;
    }

    private static final class TabsAsSpaces extends FilterReader {
        TabsAsSpaces(Reader in) {
            super(in);
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            int count = in.read(buffer, offset, length);
            for (int i = offset; i < offset + count; i++) {
                buffer[i] = buffer[i] == '\t' ? ' ' : buffer[i];
            }
            return count;
        }
    }
}
