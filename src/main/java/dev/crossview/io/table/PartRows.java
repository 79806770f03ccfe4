package dev.crossview.io.table;

import dev.crossview.io.bytes.Content;
import dev.crossview.io.bytes.Part;
import dev.crossview.io.bytes.TextInput;
import dev.crossview.io.cell.Row;
import dev.crossview.io.cell.RowSource;
import dev.crossview.io.reading.ReadFlags;
import dev.crossview.io.reading.Reading;
import dev.crossview.view.Phrases;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** The rows of a folder's part files, one after another, with a column for each level of partitions. */
final class PartRows implements RowSource, Closeable {
    private final Iterator<Part> parts;
    private final Reading reading;

    /** Rows are numbered on from part to part. This has each part by the number before its first row. */
    private final NavigableMap<Long, Reading> readings = new TreeMap<>();

    private final Row joined = new Row();
    private final List<String> partitionNames;
    private final Row first;
    private final boolean typed;
    private final boolean headed;
    private final char separator;
    private @Nullable Dialect dialect;
    private @Nullable Reading part;
    private @Nullable RowSource rows;

    private List<String> partitionValues = List.of();
    private int @Nullable [] order;
    private long offset;
    private long lastLine;
    private boolean started;

    PartRows(List<Part> all, Reading reading) {
        this.parts = all.iterator();
        this.reading = reading;
        this.partitionNames = List.copyOf(all.get(0).partitions().keySet());
        reading.note("parts", Phrases.count(all.size(), "file"));
        reading.placeRowsBy(this::place);
        try {
            Row start = openNext();
            if (start == null) {
                throw reading.empty();
            }
            first = start.copy();
            typed = Objects.requireNonNull(rows).startsWithHeader();
            separator = rows.separator();
            headed = typed || reading.option(ReadFlags.HEADER).orElse(isPlainHeader(first));
            if (!headed && !partitionNames.isEmpty() && !reading.has(ReadFlags.HEADER)) {
                throw reading.error(
                        "AMBIGUOUS_FORMAT",
                        "Say whether the parts of a partitioned folder have a header, with --header or --no-header.");
            }
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    private static boolean isPlainHeader(Row row) {
        return HeaderGuess.isPlain(row, List.of()) && row.texts().stream().noneMatch(HeaderGuess::hasDigit);
    }

    private String place(long line) {
        Map.Entry<Long, Reading> entry = readings.lowerEntry(line);
        return entry == null
                ? "the first part"
                : entry.getValue().place(line - entry.getKey()) + " of "
                        + entry.getValue().name().substring(reading.name().length() + 1);
    }

    /** Moves to the next part that has any row, and gives that row. */
    private @Nullable Row openNext() {
        close();
        while (parts.hasNext()) {
            Part next = parts.next();
            part = reading.ofPart(next.path());
            offset = lastLine;
            readings.put(offset, part);
            if (!List.copyOf(next.partitions().keySet()).equals(partitionNames)) {
                throw part.error("BAD_SYNTAX", "Its folders name other columns than those of the first part.");
            }
            partitionValues = List.copyOf(next.partitions().values());
            rows = open(next, part);
            Row row = rows == null ? null : rows.next();
            if (row != null) {
                return row;
            }
            close();
        }
        return null;
    }

    /** A small part shows too little of its dialect, so all are read in that of the first. */
    private @Nullable RowSource open(Part next, Reading own) {
        try {
            Content content = next.opener().open(own);
            if (content instanceof Content.Folder) {
                throw own.unsupported("archives within archives");
            }
            if (!(content instanceof TextInput text) || Json.starts(text.sample())) {
                return RowSources.of(content, own);
            }
            if (text.sample().isBlank()) {
                return null;
            }
            dialect = dialect == null ? Dialect.of(text.sample(), own) : dialect;
            return RowSources.of(text, dialect, own);
        } catch (ZipException | EOFException e) {
            throw own.corrupt();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public @Nullable Row next() {
        if (!started) {
            started = true;
            return join(first, headed ? partitionNames : partitionValues);
        }
        Row row = rows == null ? null : rows.next();
        while (row == null && parts.hasNext()) {
            row = openNext();
            if (row != null && dropsHeader(row)) {
                row = Objects.requireNonNull(rows).next();
            }
        }
        if (row == null) {
            close();
        }
        return row == null ? null : join(row, partitionValues);
    }

    /** Matches a later part's columns with the first's by name, and says whether the row was its header. */
    private boolean dropsHeader(Row row) {
        order = null;
        Reading own = Objects.requireNonNull(part);
        if (Objects.requireNonNull(rows).startsWithHeader() != typed) {
            throw own.error("BAD_SYNTAX", "It has another format than the first part.");
        }
        if (!headed || row.sameCells(first)) {
            return headed;
        }
        List<String> names = row.texts();
        if (!typed && !isPlainHeader(row) && names.stream().noneMatch(first.texts()::contains)) {
            return false;
        }
        if (!first.texts().containsAll(names)) {
            throw own.error(
                    "UNKNOWN_COLUMN",
                    "It has the columns " + Phrases.some(names, 8) + ", and the first part "
                            + Phrases.some(first.texts(), 8) + ".");
        }
        order = first.texts().stream()
                .mapToInt(name -> names.contains(name) ? names.indexOf(name) : names.size())
                .toArray();
        return true;
    }

    private Row join(Row row, List<String> partitions) {
        lastLine = offset + row.line();
        if (order == null && partitions.isEmpty()) {
            return row.renumbered(lastLine);
        }
        if (row.width() > first.size()) {
            throw reading.error("RAGGED_ROW", lastLine, "The row has more cells than the first.");
        }
        joined.start(lastLine);
        for (int column = 0; column < first.size(); column++) {
            joined.add(row, order == null ? column : order[Math.min(column, order.length - 1)]);
        }
        partitions.forEach(joined::add);
        return joined;
    }

    @Override
    public char separator() {
        return separator;
    }

    @Override
    public boolean startsWithHeader() {
        return headed;
    }

    /** Ends the current part. */
    @Override
    public void close() {
        Reading ended = part;
        part = null;
        rows = null;
        try {
            if (ended != null) {
                reading.absorb(ended);
                ended.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
