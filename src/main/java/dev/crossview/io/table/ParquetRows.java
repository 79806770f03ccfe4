package dev.crossview.io.table;

import dev.crossview.io.bytes.Content;
import dev.crossview.io.cell.Row;
import dev.crossview.io.cell.RowSource;
import dev.crossview.io.reading.ReadFlags;
import dev.crossview.io.reading.Reading;
import dev.crossview.view.InputException;
import dev.crossview.view.Limit;
import dev.crossview.view.ViewKind;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.util.Iterator;
import java.util.List;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.jspecify.annotations.Nullable;

/** A Parquet file as rows. Only one page of each column is in memory at a time. */
final class ParquetRows implements RowSource {
    private final ParquetFile file;
    private final Reading reading;
    private final List<ParquetColumn> columns;
    private final Iterator<RowGroup> groups;
    private final Row row = new Row();
    private long left;
    private long number;
    private boolean started;
    private boolean readAhead;

    private ParquetRows(Content.Parquet content, Reading reading) throws IOException {
        this.reading = reading;
        this.file = new ParquetFile(content, reading);
        FileMetaData footer = file.footer();
        this.columns = ParquetColumn.of(footer.getSchema(), reading);
        this.groups = footer.getRow_groups().iterator();
        // A few bytes can stand for billions of rows.
        long rows = footer.getRow_groups().stream()
                .mapToLong(group -> Math.max(0, group.getNum_rows()))
                .reduce(0, Math::addExact);
        boolean network = reading.kind() == ViewKind.NETWORK;
        reading.require(network || reading.has(ReadFlags.WHERE) ? Limit.EDGES : Limit.NODES, rows);
        reading.placeRowsBy(line -> "row " + line);
    }

    static RowSource open(Content.Parquet content, Reading reading) {
        try {
            return new ParquetRows(content, reading);
        } catch (IOException | RuntimeException e) {
            throw explain(e, reading);
        }
    }

    @Override
    public @Nullable Row next() {
        if (!started) {
            // How many columns a list makes shows only in the first row.
            started = true;
            readAhead = advance();
            return Row.of(
                    0,
                    columns.stream().flatMap(column -> column.names().stream()).toList());
        }
        boolean ready = readAhead || advance();
        readAhead = false;
        return ready ? row : null;
    }

    private boolean advance() {
        try {
            do {
                if (left <= 0 && !nextGroup()) {
                    return false;
                }
                left--;
                row.start(++number);
                for (int column = 0; column < columns.size(); column++) {
                    columns.get(column).addTo(row);
                }
            } while (row.width() == 0);
            return true;
        } catch (RuntimeException e) {
            throw explain(e, reading);
        }
    }

    private boolean nextGroup() {
        while (left <= 0 && groups.hasNext()) {
            RowGroup group = groups.next();
            left = group.getNum_rows();
            file.releasePages();
            for (int column = 0; left > 0 && column < columns.size(); column++) {
                columns.get(column).start(group, file);
            }
        }
        return left > 0;
    }

    /** The library reports a damaged file with exceptions of many kinds, and wraps ours. */
    private static RuntimeException explain(Exception failure, Reading reading) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof InputException refusal) {
                return refusal;
            } else if (cause instanceof ClosedByInterruptException interrupt) {
                return new UncheckedIOException(interrupt);
            }
        }
        return new InputException(
                "CORRUPT_FILE", reading.name() + ": This Parquet file is damaged or cut short.", failure);
    }

    @Override
    public boolean startsWithHeader() {
        return true;
    }
}
