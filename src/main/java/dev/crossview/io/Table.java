package dev.crossview.io;

import dev.crossview.view.Phrases;
import dev.crossview.view.ViewKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows under their column names, if the file has any. */
final class Table {
    private final SampledRows sample;
    private final Reading reading;
    private final @Nullable Row header;
    private final List<Row> firstRows;
    private final Columns columns;
    private long repeatedHeaders;

    private Table(SampledRows sample, @Nullable Row header, List<Row> firstRows, Reading reading) {
        this.sample = sample;
        this.reading = reading;
        this.header = header;
        this.firstRows = firstRows;
        if (firstRows.isEmpty()) {
            throw reading.empty();
        }
        List<String> names = new ArrayList<>();
        if (header == null) {
            names.addAll(Collections.nCopies(Math.max(SampledRows.usualWidth(firstRows), usualSize()), ""));
        } else {
            names.addAll(hasUnnamedRowNames(header) ? List.of("") : List.of());
            IntStream.range(0, header.size()).mapToObj(header::text).forEach(names::add);
        }
        this.columns = new Columns(List.copyOf(names));
        reading.note("header", header == null ? "none" : "line " + header.line());
    }

    /** Skips the titles, and decides about the header. */
    static Table of(SampledRows sample, Reading reading) {
        sample.dropTitles();
        return below(sample, reading);
    }

    /** The same once the titles are gone. */
    static Table below(SampledRows sample, Reading reading) {
        List<Row> rows = sample.rows();
        Row first = rows.get(0);
        List<Row> rest = rows.subList(1, rows.size());
        Optional<Boolean> given = reading.options().find(ReadFlags.HEADER);
        if (given.equals(Optional.of(false))) {
            return new Table(sample, null, rows, reading);
        }
        HeaderGuess guess = HeaderGuess.of(first, rest, reading);
        Optional<Row> comment = sample.commentAbove()
                .filter(row -> guess == HeaderGuess.DATA && HeaderGuess.of(row, rows, reading) != HeaderGuess.DATA);
        if (comment.isPresent()) {
            sample.takeCommentAsHeader();
            return new Table(sample, comment.get(), rows, reading);
        }
        if (given.isEmpty() && guess == HeaderGuess.DATA) {
            return new Table(sample, null, rows, reading);
        }
        if (given.isEmpty() && guess == HeaderGuess.LIKELY_HEADER) {
            reading.warn(
                    "HEADER_GUESSED",
                    "Line " + first.line() + " (" + Phrases.some(first.texts(), 3)
                            + ") was taken for a header. Settle it with --header or --no-header.");
        }
        sample.next();
        return new Table(
                sample,
                first,
                rest.stream().filter(row -> !row.sameCells(first)).toList(),
                reading);
    }

    /** R's write.table gives each row a name, and the header no cell for it. */
    private boolean hasUnnamedRowNames(Row names) {
        Values first = Values.of(firstRows, 0);
        if (!firstRows.stream().allMatch(row -> row.size() == names.size() + 1)
                || Values.of(firstRows, names.size()).distinct().equals(Set.of(""))) {
            return false;
        }
        if (reading.kind() == ViewKind.NETWORK) {
            return first.rising()
                    && (firstRows.size() >= 8 || Values.of(firstRows, 1).textual());
        }
        boolean idComesFirst = ColumnNames.isId(names.text(0)) || ColumnNames.isNodeKind(names.text(0));
        return idComesFirst ? first.rising() && Values.of(firstRows, 1).nearlyDistinct() : first.nearlyDistinct();
    }

    private int usualSize() {
        return firstRows.stream().mapToInt(Row::size).sorted().toArray()[firstRows.size() / 2];
    }

    Columns columns() {
        return columns;
    }

    boolean hasHeader() {
        return header != null;
    }

    /** Whether a first row that was read as data might as well have been a header, as far as the options go. */
    boolean headerOpen() {
        return header == null && reading.options().find(ReadFlags.HEADER).isEmpty();
    }

    /** The first rows of data. There is at least one. */
    List<Row> firstRows() {
        return firstRows;
    }

    Values values(int column) {
        return Values.of(firstRows, column);
    }

    char separator() {
        return sample.separator();
    }

    /** How the numbers in some columns are written. */
    Numbers numbersIn(IntStream numeric) {
        return Numbers.of(numeric.boxed().flatMap(column -> values(column).cells().stream()), separator(), reading);
    }

    /** Each row of data in turn, and then null. */
    @Nullable
    Row next() {
        Row row = sample.next();
        while (row != null && header != null && row.sameCells(header)) {
            reading.note("repeated headers", Phrases.count(++repeatedHeaders, "line"));
            row = sample.next();
        }
        return row;
    }
}
